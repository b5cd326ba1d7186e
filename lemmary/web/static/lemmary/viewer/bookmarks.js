// A reader's bookmarks in a facsimile, which are kept in the browser.

const holder = document.getElementById("bookmarks");
const button = holder.querySelector("button");
const key = `lemmary-bookmarks ${holder.dataset.work}`;
const stored = () => JSON.parse(localStorage.getItem(key) ?? "{}");

function show() {
  const marks = Object.entries(stored());
  holder.querySelectorAll("a").forEach((link) => link.remove());
  holder.append(...marks.map(([href, textContent]) => Object.assign(document.createElement("a"), { href, textContent })));
  holder.querySelector("span").hidden = !marks.length;
  button?.setAttribute("aria-pressed", location.pathname in stored());
  holder.hidden = false;
}

button?.addEventListener("click", () => {
  const marks = stored();
  marks[location.pathname] = location.pathname in marks ? undefined : button.value;
  localStorage.setItem(key, JSON.stringify(marks));
  show();
});
show();
