// The correcting page: what each key, button and move of the mouse does to the entry and to the selection.

import { startPalette } from "../../palette.js";
import { following, offerDraft } from "../drafts.js";
import { box, draw, offsetUnder, scrollToSelection, setCaptions, shownSelection, showSelection, spanOf } from "./drawing.js";
import * as edit from "./entry.js";
import * as pieces from "./pieces.js";
import { belonging, captionOf, statusOf } from "./wording.js";

const byId = (id) => document.getElementById(id);
const form = byId("work");
const dialog = byId("retyping");
const typed = dialog.querySelector("input");
const { clauses, owners } = JSON.parse(byId("layout").textContent);
const changed = following(form, "action");

const earlier = [];
let entry = edit.entryOf(JSON.parse(form.elements.labelled.value), clauses);
let selected = [0, 0];
// For a field's id, those of its owners as the server last read the entry.
let read = new Map();
// The field for which an owner is being chosen.
let attaching = null;
let gripped = null;

const isByLetter = () => byId("by-letter").checked;
const say = (text) => (byId("status").textContent = text);
const fieldOf = (target) => entry.fields.find((field) => field.id === Number(target.closest("[data-id]")?.dataset.id));

// The last selection within the text is remembered, since pressing a button moves the focus.
function selection() {
  selected = shownSelection() ?? selected;
  return selected;
}

// The text must not move under the mouse, so this does not scroll.
function mark(stretch) {
  selected = stretch;
  showSelection(entry, selected);
  if (!attaching) say(statusOf(entry, selected, read));
}

function select(stretch) {
  const hasNewEnd = stretch[0] === selected[0] && stretch[1] !== selected[1];
  mark(stretch);
  scrollToSelection(hasNewEnd);
}

function showOwners() {
  setCaptions(entry, (field) => captionOf(entry, field, read));
  const items = entry.fields.filter((field) => field.owner).map((field) => {
    const item = byId("attachment").content.firstElementChild.cloneNode(true);
    item.querySelector("span").textContent = belonging(entry, field, entry.fields.filter((each) => each.id === field.owner));
    item.querySelector("button").onclick = () => change(edit.attached(entry, field, null), [field.start, field.end]);
    return item;
  });
  byId("attached").replaceChildren(...items);
}

function show(stretch) {
  draw(entry);
  showOwners();
  mark(stretch);
  scrollToSelection(false);
  byId("next-doubt").hidden = !entry.doubts.length;
}

function takeOwners() {
  const starts = JSON.parse(byId("owners")?.textContent ?? "{}");
  const ids = new Map(entry.fields.map((field) => [field.start, field.id]));
  read = new Map(Object.entries(starts).map(([start, own]) => [ids.get(Number(start)), own.map((each) => ids.get(each))]));
}

function become(next, stretch) {
  endAttaching();
  entry = edit.withFittingAttachments(next, owners);
  form.elements.labelled.value = edit.asJson(entry);
  show(stretch);
  changed();
}

function change(next, stretch) {
  earlier.push([entry, selected]);
  become(next, stretch);
}

const changeAndGoOn = (next, stretch) => change(next, pieces.pieceAfter(next, stretch));

// Gives the selection without the spaces around it. With nothing selected, it is the field at the cursor.
function chosen() {
  let [start, end] = selection();
  while (start < end && entry.letters[start] === " ") start += 1;
  while (start < end && entry.letters[end - 1] === " ") end -= 1;
  return start < end ? [start, end] : pieces.pieceAt(entry, "field", start);
}

function label(name, toEndOfField) {
  const stretch = toEndOfField ? pieces.toEndOfField(entry, chosen()) : chosen();
  const own = isByLetter() ? stretch : pieces.asField(entry, stretch, name);
  changeAndGoOn(edit.labelled(entry, ...own, name), stretch);
}

function addTo(find) {
  const stretch = chosen();
  const field = find(...stretch);
  if (field) changeAndGoOn(edit.addedTo(entry, field, ...stretch), stretch);
  else say("There is no field on that side.");
}

// The word under the pointer becomes the field's first or last.
function moveEdge({ field, isEnd }, offset) {
  const word = pieces.pieceAt(entry, "word", offset);
  const [start, end] = isEnd ? [field.start, word[1]] : [word[0], field.end];
  if (start >= end || (start === field.start && end === field.end)) return select([field.start, field.end]);
  const [low, high] = isEnd ? [field.end, end] : [start, field.start];
  const stretch = pieces.wholeWords(entry, [Math.min(low, high), Math.max(low, high)]);
  changeAndGoOn((low < high ? edit.addedTo : edit.takenFrom)(entry, field, ...stretch), stretch);
}

const candidates = () => entry.fields.filter((field) => edit.mayOwn(field, attaching, owners));

function startAttaching() {
  const field = edit.fieldAround(entry, chosen());
  if (!field || !owners[field.label]) return say("Select a source, an example or a sense number first.");
  if (!entry.fields.some((each) => edit.mayOwn(each, field, owners))) return say("The entry has nothing that this can belong to.");

  attaching = field;
  for (const each of candidates()) spanOf(each).classList.add("candidate");
  form.classList.add("attaching");
  // Enter now attaches, and must not accept the entry.
  delete byId("accept").dataset.key;
  const nearest = candidates().findLast((each) => each.start < field.start) ?? candidates()[0];
  select([nearest.start, nearest.end]);
  const top = field.label === "sense-number" ? " The headword stands for the top." : "";
  say(`What does the ${belonging(entry, field, [])} belong to? Click it, or use the arrows and Enter.${top} Esc cancels.`);
}

function endAttaching() {
  attaching = null;
  form.classList.remove("attaching");
  byId("accept").dataset.key = "Enter";
}

// With no owner, it is cancelled.
function attachTo(owner) {
  const stretch = [attaching.start, attaching.end];
  if (candidates().includes(owner)) return change(edit.attached(entry, attaching, owner), stretch);
  endAttaching();
  show(stretch);
}

function stepAmongCandidates(way) {
  const [start] = selection();
  const next = way > 0 ? candidates().find((each) => each.start > start) : candidates().findLast((each) => each.start < start);
  if (next) select([next.start, next.end]);
}

function detach() {
  const field = edit.fieldAround(entry, chosen());
  if (field?.owner) change(edit.attached(entry, field, null), selected);
}

function retype() {
  const [start, end] = selection();
  typed.value = edit.textOf(entry, start, end);
  dialog.querySelector("form").onsubmit = (event) => {
    event.preventDefault();
    dialog.close();
    if (!event.submitter.value) return select([start, end]);
    change(edit.retyped(entry, start, end, typed.value), [start, start + [...typed.value.normalize()].length]);
  };
  dialog.showModal();
  typed.select();
}

const BUTTONS = {
  "add-before": () => addTo((start) => entry.fields.findLast((field) => field.start < start)),
  "add-after": () => addTo((_, end) => entry.fields.find((field) => field.end > end)),
  cut: () => change(edit.cut(entry, chosen()[0]), selected),
  attach: () => (attaching ? attachTo(edit.fieldAround(entry, selection())) : startAttaching()),
  "next-doubt": () => select(pieces.doubtAfter(entry, selection()[0]) ?? selected),
  "by-letter": () => select(selection()),
  retype,
  undo: () => earlier.length && become(...earlier.pop()),
};

// Gives what the key does within the text, if anything. Other keys press their buttons, through keys.js.
function actionOf({ key, shiftKey, ctrlKey, altKey, metaKey }) {
  const forwards = getComputedStyle(box).direction === "rtl" ? -1 : 1;
  const way = { ArrowRight: forwards, ArrowLeft: -forwards, ArrowDown: 1, ArrowUp: -1, PageDown: 1, PageUp: -1 }[key];
  if (attaching) {
    return way ? () => stepAmongCandidates(way) : { Enter: BUTTONS.attach, Escape: () => attachTo(null) }[key];
  }
  const always = { " ": BUTTONS["next-doubt"], Backspace: detach, Delete: detach }[key];
  if (always || metaKey) return always;
  if (isByLetter()) {
    // The browser's own cursor would stop at each caption and grip too.
    const isAcross = (key === "ArrowLeft" || key === "ArrowRight") && !ctrlKey && !altKey;
    return isAcross && (() => select(pieces.letterBeside(entry, selection(), way, shiftKey)));
  }

  if (key === "Home" || key === "End") {
    const piece = pieces.pieceAt(entry, "clause", key === "Home" ? 0 : entry.letters.length);
    return () => select(shiftKey ? [Math.min(piece[0], selection()[0]), Math.max(piece[1], selected[1])] : piece);
  }
  if (key === "PageDown" || key === "PageUp") return () => select(pieces.paragraphBeside(entry, selection(), way));
  const size = key === "ArrowDown" || key === "ArrowUp" ? "field" : ctrlKey || altKey ? "word" : "clause";
  return way && (() => select((shiftKey ? pieces.extended : pieces.pieceBeside)(entry, size, selection(), way)));
}

box.addEventListener("keydown", (event) => {
  const action = actionOf(event);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  if (!event.repeat || event.key.length > 1) action();
});

// A label's key works with Shift too, so it is not left to keys.js. Some keyboards need Shift for a digit.
window.addEventListener(
  "keydown",
  (event) => {
    const button = byId("labels").querySelector(`[data-letter="${CSS.escape(event.key.toLowerCase())}"]`);
    const isElsewhere = form.inert || event.target.matches("input:not([type=checkbox]), dialog *");
    if (!button || isElsewhere || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat && !attaching) label(button.dataset.label, event.shiftKey && event.key !== "0");
  },
  { capture: true },
);

box.addEventListener("mousedown", (event) => {
  if (event.button) return;
  const [field, { classList }] = [fieldOf(event.target), event.target];
  if (attaching) attachTo(field);
  else if (classList.contains("grip")) gripped = { field, isEnd: classList.contains("closing") };
  else if (classList.contains("caption")) mark([field.start, field.end]);
  else {
    // A press within the selection would begin to drag its text away.
    if (!event.shiftKey) getSelection().removeAllRanges();
    return window.addEventListener("mouseup", () => isByLetter() || selectPiece(), { once: true });
  }
  event.preventDefault();
});

function selectPiece() {
  const [start, end] = selection();
  mark(start === end ? pieces.pieceAt(entry, "clause", start) : pieces.wholeWords(entry, selected));
}

window.addEventListener("mousemove", (event) => {
  const offset = gripped && offsetUnder(event);
  if (offset === null) return;
  const [word, { field, isEnd }] = [pieces.pieceAt(entry, "word", offset), gripped];
  const [start, end] = isEnd ? [field.start, word[1]] : [word[0], field.end];
  gripped.offset = offset;
  if (start < end) mark([start, end]);
});
window.addEventListener("mouseup", () => {
  if (gripped?.offset !== undefined) moveEdge(gripped, gripped.offset);
  gripped = null;
});

document.addEventListener("selectionchange", selection);
box.addEventListener("beforeinput", (event) => event.preventDefault());
// What an input method types cannot be prevented, so it is drawn over.
box.addEventListener("input", () => show(selected));
form.addEventListener("submit", () => (form.elements.offset.value = pieces.openingAt(entry, selection()[0])));
for (const [id, action] of Object.entries(BUTTONS)) byId(id).addEventListener("click", action);
byId("labels").addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (button) label(button.dataset.label, event.shiftKey);
});
new MutationObserver(() => {
  takeOwners();
  showOwners();
  if (!attaching) say(statusOf(entry, selected, read));
}).observe(byId("preview"), { childList: true });

const begin = () => show(pieces.doubtAfter(entry, -1) ?? pieces.pieceAt(entry, "clause", 0));

takeOwners();
begin();
// The page is hidden until Unfold has started, and nothing hidden can have the focus or be measured.
window.addEventListener("load", () => form.inert || earlier.length || begin());
document.fonts.addEventListener("loadingdone", showOwners);
startPalette(dialog.querySelector(".palette"), () => typed);
await offerDraft(form, (fields) => {
  const draft = JSON.parse(fields.get("labelled"));
  form.elements.version.value = fields.get("version");
  become(edit.entryOf(draft, draft.text === edit.textOf(entry) ? clauses : []), [0, 0]);
});
if (!box.contains(document.activeElement)) begin();
