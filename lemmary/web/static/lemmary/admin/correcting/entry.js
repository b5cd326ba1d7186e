// A printed entry and the changes to it. Each change gives a new entry, so the old one is there for undoing.
// Offsets count code points. A field has an `id`, and as its `owner` the id of the field that a person attached it to.

import { tidied } from "./pieces.js";

// These join a neighbour that has the same label. Two sources or two variants side by side stay two.
const RUNNING = ["definition", "translation", "example", "etymology", "note"];
let ids = 0;

export function entryOf({ text, label = [], style = [], paragraphs = [], doubts = [], attached = [] }, clauses) {
  const letters = [...text];
  const styles = letters.map(() => "");
  for (const [start, end, name] of style) for (let place = start; place < end; place++) styles[place] += ` ${name}`;
  const fields = label.map(([start, end, name]) => ({ id: ++ids, start, end, label: name }));
  const fieldAt = (offset) => fields.find((field) => field.start === offset);
  for (const [start, owner] of attached) fieldAt(start).owner = fieldAt(owner).id;
  return { letters, styles, fields, paragraphs, clauses, doubts: doubts.toSorted((one, other) => one[0] - other[0]) };
}

export const textOf = (entry, start, end) => entry.letters.slice(start, end).join("");
export const fieldAround = (entry, [start, end]) => entry.fields.find((field) => field.start < Math.max(end, start + 1) && start < field.end);

// Gives [start, end, value] for each run of equal values.
export function runs(values) {
  const found = [];
  values.forEach((value, place) => {
    if (place && value === values[place - 1]) found.at(-1)[1] += 1;
    else found.push([place, place + 1, value]);
  });
  return found;
}

export function asJson(entry) {
  const starts = new Map(entry.fields.map((field) => [field.id, field.start]));
  return JSON.stringify({
    text: textOf(entry),
    label: entry.fields.map((field) => [field.start, field.end, field.label]),
    style: runs(entry.styles).flatMap(([start, end, names]) => names.split(" ").slice(1).map((name) => [start, end, name])),
    paragraphs: entry.paragraphs,
    doubts: entry.doubts,
    attached: entry.fields.filter((field) => field.owner).map((field) => [field.start, starts.get(field.owner)]),
  });
}

// `owners` has for each label those of the fields that it can belong to. A sense is under an earlier one.
export function mayOwn(owner, field, owners) {
  return Boolean(owners[field.label]?.includes(owner.label)) && (field.label !== "sense-number" || owner.start < field.start);
}

export function attached(entry, field, owner) {
  return { ...entry, fields: entry.fields.map((each) => (each.id === field.id ? { ...each, owner: owner?.id } : each)) };
}

export function withFittingAttachments(entry, owners) {
  const fits = (field) => entry.fields.some((each) => each.id === field.owner && mayOwn(each, field, owners));
  return { ...entry, fields: entry.fields.map((field) => (!field.owner || fits(field) ? field : { ...field, owner: undefined })) };
}

// Makes the stretch this field, or none. What is left of another field loses the punctuation at its cut edge.
function given(entry, start, end, field) {
  const fields = field ? [{ ...field, id: field.id ?? ++ids, start, end }] : [];
  for (const old of entry.fields) {
    if (old.end <= start || end <= old.start) {
      fields.push(old);
      continue;
    }
    const rests = [tidied(entry, old.start, start, { keepsStart: true }), tidied(entry, end, old.end, { keepsEnd: true })];
    rests.filter(Boolean).forEach(([from, to], place) => {
      const isHeir = place === 0 && old.id !== field?.id;
      fields.push({ ...(isHeir ? old : { id: ++ids, label: old.label }), start: from, end: to });
    });
  }
  return { ...entry, fields: fields.sort((one, other) => one.start - other.start) };
}

function settled(entry, start, end) {
  return { ...entry, doubts: entry.doubts.filter(([from, to]) => to <= start || end <= from) };
}

const touch = (entry, end, start) => end >= start || !tidied(entry, end, start);
const inOneParagraph = (entry, end, start) => !entry.paragraphs.some((offset) => end <= offset && offset < start);

export function labelled(entry, start, end, label) {
  const alike = entry.fields.filter((field) => field.label === label);
  const isJoined = ({ start: from, end: to }) =>
    RUNNING.includes(label) &&
    [[to, start], [end, from]].every((gap) => touch(entry, ...gap) && inOneParagraph(entry, ...gap));
  const joined = alike.filter(isJoined);
  const heir = joined[0] ?? alike.find((field) => start <= field.start && field.start < end) ?? { label };
  const [first, last] = [Math.min(start, joined[0]?.start ?? start), Math.max(end, joined.at(-1)?.end ?? end)];
  return settled(given(entry, first, last, label ? heir : null), start, end);
}

// The field grows as far as the stretch reaches.
export function addedTo(entry, field, start, end) {
  return settled(given(entry, Math.min(field.start, start), Math.max(field.end, end), field), start, end);
}

// The field gives up the stretch at one of its ends, to the field that touches it there.
export function takenFrom(entry, field, start, end) {
  const place = entry.fields.indexOf(field);
  const other = entry.fields[end < field.end ? place - 1 : place + 1];
  const touches = other && touch(entry, other.end, start) && touch(entry, end, other.start);
  return touches ? addedTo(entry, other, start, end) : settled(given(entry, start, end, null), start, end);
}

export function cut(entry, offset) {
  const field = entry.fields.find((each) => each.start < offset && offset < each.end);
  return field ? given(entry, offset, field.end, { label: field.label }) : entry;
}

// New letters have the type and the field of those that they replace, or else of the letter before.
export function retyped(entry, start, end, text) {
  const letters = [...text.normalize()];
  const shift = letters.length - (end - start);
  const moved = (offset) => (offset >= end ? offset + shift : Math.min(offset, start + letters.length));
  const opening = (offset) => (offset ? moved(offset) : 0);
  const outside = (offsets) => offsets.filter((offset) => offset < start || offset >= end).map(moved);
  const style = entry.styles[start === end ? Math.max(start - 1, 0) : start];
  return {
    letters: entry.letters.toSpliced(start, end - start, ...letters),
    styles: entry.styles.toSpliced(start, end - start, ...letters.map(() => style)),
    fields: entry.fields
      .map((field) => ({ ...field, start: opening(field.start), end: moved(field.end) }))
      .filter((field) => field.start < field.end),
    paragraphs: outside(entry.paragraphs),
    clauses: entry.clauses.map(opening),
    doubts: settled(entry, start, end).doubts.map(([from, to, name]) => [opening(from), moved(to), name]),
  };
}
