// Labelling a printed entry. Its text is held as letters, each a code point with its span and its styles.

import { startPalette } from "../palette.js";
import { following, offerDraft } from "./drafts.js";

const form = document.getElementById("work");
const box = document.getElementById("text");
const dialog = document.getElementById("retyping");
const retyped = dialog.querySelector("input");
const changed = following(form, "action");
const earlier = [];
let letters = lettersOf(JSON.parse(form.elements.labelled.value));
let selected = [0, 0];

function lettersOf({ text, label, style }) {
  const all = [...text].map((sign) => ({ sign, span: null, style: "" }));
  for (const [start, end, name] of label) {
    const span = { name };
    all.slice(start, end).forEach((letter) => (letter.span = span));
  }
  for (const [start, end, name] of style) all.slice(start, end).forEach((letter) => (letter.style += ` ${name}`));
  return all;
}

// Gives [start, end, value] for each run of the letters in which `read` gives one value.
function runs(some, read) {
  const found = [];
  some.forEach((letter, place) => {
    if (place && read(letter) === read(some[place - 1])) found.at(-1)[1] += 1;
    else found.push([place, place + 1, read(letter)]);
  });
  return found;
}

const textOf = (some) => some.map((letter) => letter.sign).join("");

function trimmed(start, end) {
  while (start < end && letters[start].sign === " ") start += 1;
  while (start < end && letters[end - 1].sign === " ") end -= 1;
  return [start, end];
}

function labelled() {
  const label = runs(letters, (letter) => letter.span)
    .filter(([, , span]) => span)
    .map(([start, end, span]) => [...trimmed(start, end), span.name])
    .filter(([start, end]) => start < end);
  const style = runs(letters, (letter) => letter.style).flatMap(([start, end, names]) =>
    names.split(" ").slice(1).map((name) => [start, end, name]),
  );
  return JSON.stringify({ text: textOf(letters), label, style });
}

function draw(cursor) {
  const spans = runs(letters, (letter) => letter.span).map(([start, end, span]) => {
    const [element, within] = [document.createElement("span"), letters.slice(start, end)];
    if (span) element.dataset.label = span.name;
    for (const [from, to, className] of runs(within, (letter) => letter.style)) {
      const textContent = textOf(within.slice(from, to));
      element.append(Object.assign(document.createElement("span"), { className, textContent }));
    }
    return element;
  });
  box.replaceChildren(...spans);
  box.focus();
  placeCursor(cursor);
}

function placeCursor(offset) {
  selected = [offset, offset];
  let units = textOf(letters.slice(0, offset)).length;
  const texts = document.createTreeWalker(box, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    if (units <= texts.currentNode.length) return getSelection().collapse(texts.currentNode, units);
    units -= texts.currentNode.length;
  }
}

function offsetOf(node, offset) {
  const before = new Range();
  before.setStart(box, 0);
  before.setEnd(node, offset);
  return [...before.toString()].length;
}

// The last selection within the text is remembered, since pressing a button moves the focus.
function selection() {
  const range = getSelection().rangeCount && getSelection().getRangeAt(0);
  if (range && box.contains(range.commonAncestorContainer)) {
    selected = [offsetOf(range.startContainer, range.startOffset), offsetOf(range.endContainer, range.endOffset)];
  }
  return selected;
}

function show(next, cursor) {
  letters = next;
  form.elements.labelled.value = labelled();
  draw(cursor);
  changed();
}

function replace(start, end, others) {
  earlier.push([letters, start]);
  show([...letters.slice(0, start), ...others, ...letters.slice(end)], start + others.length);
}

// With nothing selected, the label goes to the whole span in which the cursor stands.
function label(name) {
  let [start, end] = selection();
  if (start === end) {
    const cursor = Math.min(start, letters.length - 1);
    [start, end] = runs(letters, (letter) => letter.span).find(([, last]) => last > cursor);
  }
  [start, end] = trimmed(start, end);
  const span = name ? { name } : null;
  const relabelled = (from, to, other) => letters.slice(from, to).map((letter) => ({ ...letter, span: other }));

  // Mere punctuation that is left of a span, such as its full stop, loses its label.
  const spans = runs(letters, (letter) => letter.span);
  const isBare = (from, to) => !/[\p{L}\p{N}\p{Co}]/u.test(textOf(letters.slice(from, to)));
  const first = spans.find(([from, to]) => from < start && start < to && isBare(from, start))?.[0] ?? start;
  const last = spans.find(([from, to]) => from < end && end < to && isBare(end, to))?.[1] ?? end;
  replace(first, last, [...relabelled(first, start, null), ...relabelled(start, end, span), ...relabelled(end, last, null)]);
}

document.addEventListener("selectionchange", selection);
box.addEventListener("beforeinput", (event) => event.preventDefault());
// What an input method types cannot be prevented, so it is drawn over.
box.addEventListener("input", () => draw(selected[0]));
form.addEventListener("submit", () => (form.elements.offset.value = selection()[0]));
document.getElementById("labels").addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (button) label(button.dataset.label);
});
document.getElementById("undo").addEventListener("click", () => earlier.length && show(...earlier.pop()));
document.getElementById("retype").addEventListener("click", () => {
  const [start, end] = selection();
  retyped.value = textOf(letters.slice(start, end));
  dialog.querySelector("form").onsubmit = (event) => {
    event.preventDefault();
    dialog.close();
    const like = letters[start === end ? Math.max(start - 1, 0) : start];
    if (event.submitter.value) replace(start, end, [...retyped.value.normalize()].map((sign) => ({ ...like, sign })));
  };
  dialog.showModal();
  retyped.select();
});

draw(0);
// The page is hidden until Unfold has started, and nothing hidden can have the focus.
window.addEventListener("load", () => form.inert || box.contains(document.activeElement) || draw(0));
startPalette(dialog.querySelector(".palette"), () => retyped);
await offerDraft(form, (fields) => {
  form.elements.version.value = fields.get("version");
  show(lettersOf(JSON.parse(fields.get("labelled"))), 0);
});
if (!box.contains(document.activeElement)) draw(0);
