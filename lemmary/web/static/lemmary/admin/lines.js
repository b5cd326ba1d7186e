// The lines of a scanned page: Enter checks a line and goes on, and a key or a button sets the type of the selection.

import { startPalette } from "../palette.js";
import { keepDraft, offerDraft } from "./drafts.js";

const form = document.getElementById("work");
const lines = [...form.querySelectorAll("input[type=text]")];
const checkboxOf = (line) => line.closest("li").querySelector("[type=checkbox]");
let current = lines.find((line) => !checkboxOf(line).checked) ?? lines[0];

// With nothing selected, it is the word at the cursor. A stretch that has the tag loses it.
function toggle(tag) {
  const [opening, closing] = [`<${tag}>`, `</${tag}>`];
  let { selectionStart: start, selectionEnd: end, value } = current;
  if (start === end) {
    start -= value.slice(0, start).match(/[^\s>]*$/)[0].length;
    end += value.slice(end).match(/^[^\s<,;]*/)[0].length;
  }
  // A selection may begin or end within a tag.
  start -= value.slice(0, start).match(/<\/?[bi]?$/)?.[0].length ?? 0;
  end += /<\/?[bi]?$/.test(value.slice(0, end)) ? value.slice(end).indexOf(">") + 1 : 0;
  const text = value.slice(start, end);
  const isInside = value.lastIndexOf(opening, start) > value.lastIndexOf(closing, start - 1);
  const changed = value.slice(0, start) + (isInside ? closing + text + opening : opening + text + closing) + value.slice(end);
  current.value = changed.replaceAll(opening + closing, "");
  const place = current.value.indexOf(text, Math.max(start - opening.length, 0));
  current.focus();
  current.setSelectionRange(place, place + text.length);
  current.dispatchEvent(new Event("input", { bubbles: true }));
}

function go(step) {
  const next = lines[lines.indexOf(current) + step] ?? form.querySelector("[value=save]");
  next.focus({ preventScroll: true });
  next.scrollIntoView({ block: "center" });
}

form.addEventListener("focusin", ({ target }) => lines.includes(target) && (current = target));
form.addEventListener("input", ({ target }) => {
  if (lines.includes(target)) checkboxOf(target).checked = true;
  keepDraft(form);
});
form.addEventListener("keydown", (event) => {
  if (event.target !== current || event.isComposing) return;
  const tag = (event.ctrlKey || event.metaKey) && { KeyB: "b", KeyI: "i" }[event.code];
  const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!tag && !step) return;
  event.preventDefault();
  if (event.key === "Enter") current.dispatchEvent(new Event("input", { bubbles: true }));
  if (tag) toggle(tag);
  else go(step);
});
for (const button of form.querySelectorAll("[data-tag]")) {
  button.hidden = false;
  button.addEventListener("click", () => toggle(button.dataset.tag));
}

startPalette(form.querySelector(".palette"), () => current);
await offerDraft(form, (fields) => {
  for (const line of lines.filter((each) => fields.has(each.name) && fields.has(checkboxOf(each).name))) {
    line.value = fields.get(line.name);
    checkboxOf(line).checked = true;
  }
});
current.focus();
