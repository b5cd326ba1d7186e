// What all the forms of our own pages need.

// Unfold would copy a chosen file's name into the nearest text field, which it takes for its own widget's.
document.addEventListener("change", (event) => event.target.type === "file" && event.stopPropagation(), { capture: true });

// A second press of a key or a button, while the answer is on its way, would clash with the first.
let isSent = false;
window.addEventListener("submit", (event) => {
  if (isSent) event.preventDefault();
  else isSent = !event.defaultPrevented;
});
window.addEventListener("pageshow", () => (isSent = false));

// A button that does what cannot be undone has its question in data-confirm.
document.addEventListener("click", (event) => {
  const question = event.target.closest("button[data-confirm]")?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

// Unfold hides the page until its scripts have run, and a browser that has come to the field by then does not focus it.
window.addEventListener("load", () => {
  if (document.activeElement === document.body) document.querySelector("[autofocus]")?.focus();
});
