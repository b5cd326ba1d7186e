// The entry in its box: its fields with their captions, its type, its paragraphs, its doubts and the selection.

import { runs, textOf } from "./entry.js";

export const box = document.getElementById("text");
const CAPTION_GAP = 6;

const element = (className, textContent = "") => Object.assign(document.createElement("span"), { className, textContent });

export function draw(entry) {
  const classes = [...entry.styles];
  for (const [start, end] of entry.doubts) for (let place = start; place < end; place++) classes[place] += " doubt";
  for (const offset of entry.paragraphs) classes[offset] = "paragraph";
  const written = (start, end) =>
    runs(classes.slice(start, end)).map(([from, to, names]) => element(names, textOf(entry, start + from, start + to)));

  const parts = [];
  let position = 0;
  for (const field of entry.fields) {
    const span = element("");
    Object.assign(span.dataset, { label: field.label, id: field.id });
    span.append(element("caption"), element("grip opening"), ...written(field.start, field.end), element("grip closing"));
    parts.push(...written(position, field.start), span);
    position = field.end;
  }
  box.replaceChildren(...parts, ...written(position, entry.letters.length));
}

export const spanOf = (field) => box.querySelector(`[data-id="${field.id}"]`);

// A field moves on a little, where its caption would cover the one before.
export function setCaptions(entry, captionOf) {
  const spans = entry.fields.map(spanOf);
  entry.fields.forEach((field, place) => {
    spans[place].firstChild.dataset.text = captionOf(field);
    spans[place].classList.toggle("attached", Boolean(field.owner));
    spans[place].style.marginInlineStart = "";
  });
  // Moving one may bring others into a new line together, so it is done twice.
  makeRoom(spans);
  makeRoom(spans);
}

function makeRoom(spans) {
  const captions = spans.map((span) => span.firstChild.getBoundingClientRect());
  const isFromRight = getComputedStyle(box).direction === "rtl";
  captions.forEach((own, place) => {
    const [before, { style }] = [captions[place - 1], spans[place]];
    if (!before || Math.abs(before.top - own.top) > own.height) return;
    const lacking = before.width + CAPTION_GAP - Math.abs(isFromRight ? before.right - own.right : own.left - before.left);
    if (lacking > 0) style.marginInlineStart = `${lacking + (parseFloat(style.marginInlineStart) || 0)}px`;
  });
}

function pointAt(entry, offset, isEnd) {
  let units = textOf(entry, 0, offset).length;
  const texts = document.createTreeWalker(box, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { length } = texts.currentNode;
    if (units < length || (isEnd && units === length)) return [texts.currentNode, units];
    units -= length;
  }
  return [box, box.childNodes.length];
}

export function showSelection(entry, [start, end]) {
  box.focus({ preventScroll: true });
  getSelection().setBaseAndExtent(...pointAt(entry, start, false), ...pointAt(entry, end, start < end));
}

// Of a selection that is longer than the box, its first line is shown, or its last.
export function scrollToSelection(isLast) {
  const [own, frame] = [[...getSelection().getRangeAt(0).getClientRects()].at(isLast ? -1 : 0), box.getBoundingClientRect()];
  if (own && (own.top < frame.top + own.height || own.bottom > frame.bottom - own.height)) {
    box.scrollTop += own.top - frame.top - frame.height / 3;
  }
}

function offsetOf(node, offset) {
  const before = new Range();
  before.setStart(box, 0);
  before.setEnd(node, offset);
  return [...before.toString()].length;
}

// Gives nothing if the browser's selection is elsewhere.
export function shownSelection() {
  const range = getSelection().rangeCount && getSelection().getRangeAt(0);
  if (!range || !box.contains(range.commonAncestorContainer)) return null;
  return [offsetOf(range.startContainer, range.startOffset), offsetOf(range.endContainer, range.endOffset)];
}

export function offsetUnder({ clientX, clientY }) {
  const caret = document.caretPositionFromPoint?.(clientX, clientY) ?? document.caretRangeFromPoint(clientX, clientY);
  const node = caret?.offsetNode ?? caret?.startContainer;
  return box.contains(node) ? offsetOf(node, caret.offset ?? caret.startOffset) : null;
}

// The places of single lines are not stored, so a long scan follows the text in proportion.
box.addEventListener("scroll", () => {
  const scan = document.getElementById("scan");
  const share = box.scrollTop / (box.scrollHeight - box.clientHeight);
  if (scan) scan.scrollTop = share * (scan.scrollHeight - scan.clientHeight);
});
