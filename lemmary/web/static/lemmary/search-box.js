// Suggestions and the palette of special letters. The search box works without them.

import { startPalette } from "./palette.js";

const PAUSE = 120;

const form = document.getElementById("search");
const input = form.elements.q;
const list = document.getElementById("suggestions");
let selected = -1;
let timer;
let request;

function show(words, meanings) {
  list.replaceChildren(...words.map((word, place) => option(word, meanings[place], place)));
  list.hidden = words.length === 0;
  input.setAttribute("aria-expanded", String(!list.hidden));
  select(-1);
}

function option(word, meaning, place) {
  const item = Object.assign(document.createElement("li"), { id: `suggestion-${place}`, role: "option", dir: "auto" });
  item.dataset.word = word;
  item.append(
    Object.assign(document.createElement("bdi"), { textContent: word }),
    " ",
    Object.assign(document.createElement("bdi"), { textContent: meaning, className: "aside" }),
  );
  return item;
}

function select(place) {
  selected = place;
  [...list.children].forEach((item, each) => item.setAttribute("aria-selected", String(each === place)));
  if (place < 0) input.removeAttribute("aria-activedescendant");
  else input.setAttribute("aria-activedescendant", list.children[place].id);
}

function close() {
  clearTimeout(timer);
  request?.abort();
  show([], []);
}

async function suggest() {
  request?.abort();
  request = new AbortController();
  const query = new URLSearchParams({ q: input.value, dictionary: form.elements.dictionary?.value ?? "" });
  try {
    const response = await fetch(`${form.dataset.suggestions}?${query}`, { signal: request.signal });
    const [, words, meanings] = await response.json();
    show(words, meanings);
  } catch {
    // A newer request has taken over, or the server is away. The box itself still works.
  }
}

function choose(item) {
  input.value = item.dataset.word;
  form.requestSubmit();
}

input.role = "combobox";
input.setAttribute("aria-controls", list.id);
input.setAttribute("aria-autocomplete", "list");
input.setAttribute("aria-expanded", "false");

input.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(suggest, PAUSE);
});
input.addEventListener("blur", close);
input.addEventListener("keydown", (event) => {
  const count = list.children.length;
  if (list.hidden) return;
  if (event.key === "ArrowDown") select((selected + 1) % count);
  else if (event.key === "ArrowUp") select((Math.max(selected, 0) + count - 1) % count);
  else if (event.key === "Enter" && selected >= 0) choose(list.children[selected]);
  else if (event.key === "Escape") close();
  else return;
  event.preventDefault();
});
list.addEventListener("mousedown", (event) => {
  event.preventDefault();
  const item = event.target.closest("li");
  if (item) choose(item);
});

startPalette(form.querySelector(".palette"), () => input);
