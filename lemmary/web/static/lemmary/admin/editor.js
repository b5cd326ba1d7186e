// The editor's comforts: a live preview, buttons that need no new page, suggested headwords, and drafts.

import { startPalette } from "../palette.js";
import { fieldsOf, following, offerDraft, send } from "./drafts.js";

const form = document.getElementById("work");
const record = document.getElementById("record");
const changed = following(form, "operation");
let typingIn;

// Nothing can be typed meanwhile, since the answer takes the place of the fields.
async function operate(fields, operation) {
  const name = document.activeElement.name;
  fields.set("operation", operation);
  let hasMovedOn = false;
  document.addEventListener("pointerdown", () => (hasMovedOn = true), { once: true });
  record.inert = true;
  const answer = await send(form, fields);
  record.inert = false;
  if (!answer) return;
  const added = answer.querySelector("#record [autofocus]");
  added?.removeAttribute("autofocus");
  record.replaceChildren(...answer.getElementById("record").childNodes);
  const next = added ?? (operation === "refresh" && form.elements[name]);
  if (!hasMovedOn) next?.focus?.();
  changed();
}

async function suggestHeadwords(input) {
  const response = await fetch(`${form.dataset.suggestions}&q=${encodeURIComponent(input.value)}`);
  const [, words, meanings] = await response.json();
  input.list.replaceChildren(...words.map((word, place) => new Option(meanings[place], word)));
}

form.addEventListener("submit", (event) => {
  if (!event.submitter || event.submitter.value === "save") return;
  event.preventDefault();
  operate(fieldsOf(form), event.submitter.value);
});
form.addEventListener("input", (event) => {
  changed();
  if (event.target.list?.id === "headwords") suggestHeadwords(event.target).catch(() => {});
});
form.addEventListener("change", async (event) => {
  if (event.target.matches(".Repair select")) return operate(fieldsOf(form), "refresh");
  if (event.target.list?.id !== "headwords") return;
  // Only the link's list of entries is renewed, since the person may be typing elsewhere by then.
  const fields = fieldsOf(form);
  const target = event.target.name.replace(/text$/, "target");
  fields.set("operation", "refresh");
  fields.delete(target);
  const choices = (await send(form, fields))?.getElementsByName(target)[0];
  if (choices) form.elements[target]?.replaceWith(choices);
  changed();
});
form.addEventListener("focusin", (event) => {
  if (event.target.matches("textarea, input")) typingIn = event.target;
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  form.requestSubmit();
});

startPalette(form.querySelector(".palette"), () => typingIn);
offerDraft(form, (fields) => {
  for (const name of ["status", "reason"]) form.elements[name].value = fields.get(name);
  return operate(fields, "refresh");
});
