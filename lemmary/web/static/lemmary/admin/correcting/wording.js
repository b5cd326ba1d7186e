// What the page says of a field: its name, what it belongs to, and what is in doubt about it.

import { fieldAround, textOf } from "./entry.js";

const LONGEST = 40;
const DOUBTS = {
  start: "Another entry may begin here.",
  continuation: "This may continue the entry before.",
  sequel: "This may go on in the entry after.",
  row: "This may belong to another row of the table.",
  unsure: "OCR is unsure of this word. If it is wrong, press f to retype it.",
};
const READ_ALSO = "read also as ";

function quoted(entry, { start, end }) {
  return `“\u2068${textOf(entry, start, Math.min(end, start + LONGEST))}${end - start > LONGEST ? "…" : ""}\u2069”`;
}

// Fields that others can belong to are counted, if there are several of a kind.
function nameOf(entry, field) {
  if (field.label === "sense-number") return `sense ${textOf(entry, field.start, field.end)}`;
  const alike = entry.fields.filter((each) => each.label === field.label);
  const isCounted = alike.length > 1 && ["example", "definition", "translation", "variant", "subentry"].includes(field.label);
  return isCounted ? `${field.label} ${alike.indexOf(field) + 1}` : field.label;
}

// `read` has for a field's id those of its owners, as the server last read the entry.
function ownersOf(entry, field, read) {
  const ids = field.owner ? [field.owner] : (read.get(field.id) ?? []);
  return entry.fields.filter((each) => ids.includes(each.id));
}

const isAtTop = (field, owner) => field.label === "sense-number" && owner.label === "headword";

export function captionOf(entry, field, read) {
  const owners = ownersOf(entry, field, read).map((owner) => (isAtTop(field, owner) ? "top" : nameOf(entry, owner)));
  const name = field.label === "sense-number" ? "sense" : nameOf(entry, field);
  return owners.length ? `${name} → ${owners.join(", ")}` : name;
}

export function belonging(entry, field, owners) {
  const own = `${field.label} ${quoted(entry, field)}`;
  if (owners.some((owner) => isAtTop(field, owner))) return `${own} is at the top`;
  const names = owners.map((owner) => nameOf(entry, owner) + (owner.label === "sense-number" ? "" : ` ${quoted(entry, owner)}`));
  return names.length ? `${own} belongs to ${names.join(" and ")}` : own;
}

export function statusOf(entry, selected, read) {
  const field = fieldAround(entry, selected);
  const doubt = entry.doubts.find(([start, end]) => start < selected[1] && selected[0] < end);
  const said = field ? `The ${belonging(entry, field, ownersOf(entry, field, read))}.` : "This has no label.";
  if (!doubt) return said;
  if (doubt[2].startsWith(READ_ALSO)) return `${said} The other reading has “${doubt[2].slice(READ_ALSO.length)}” here.`;
  return `${said} ${DOUBTS[doubt[2]] ?? `In doubt: it may be ${doubt[2] || "no field"}.`}`;
}
