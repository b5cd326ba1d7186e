// The pieces that the cursor moves by: fields, clauses and words. They are worked out in words, and given in letters.

const LETTER = /[\p{L}\p{M}\p{N}\p{Co}\u200c\u200d]/u;
const PARTS_AT_START = /^(?:[\s,;:.—–)\]”»|]|-(?=[-\s]))/u;
const PARTS_AT_END = /(?:[\s,;:—–(\[“«|]|(?<=[-\s.])-|(?<=["”»])\.)$/u;
const BRACKETS = ["()", "[]"];
const QUOTES = ["«»", "“”", '""'];
const found = new WeakMap();

function wordsOf({ letters }) {
  if (!found.has(letters)) {
    const words = [];
    letters.forEach((letter, place) => {
      if (!LETTER.test(letter)) return;
      if (words.at(-1)?.[1] === place) words.at(-1)[1] += 1;
      else words.push([place, place + 1]);
    });
    found.set(letters, words);
  }
  return found.get(letters);
}

// Gives the number of the words that start before the offset.
function wordsBefore(entry, offset) {
  const words = wordsOf(entry);
  let [low, high] = [0, words.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (words[middle][0] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

const inWords = (entry, stretch) => stretch.map((offset) => wordsBefore(entry, offset));

// Gives the stretch without the punctuation that parts it from its neighbours, or nothing if it has no word.
export function tidied({ letters }, start, end, { keepsStart, keepsEnd } = {}) {
  if (start >= end || !letters.slice(start, end).some((letter) => LETTER.test(letter))) return null;
  for (;;) {
    const text = letters.slice(start, end).join("");
    const count = (mark) => text.split(mark).length - 1;
    const isOdd = (own, other) => (own === other ? count(own) % 2 === 1 : count(own) > count(other));
    const isQuoted = QUOTES.some(([open, close]) => text[0] === open && text.indexOf(close, 1) === text.length - 1);
    const opensIdly = [...BRACKETS, ...QUOTES].some(([open, close]) => text[0] === open && isOdd(open, close));
    const closesIdly = [...BRACKETS, ...QUOTES].some(([open, close]) => text.at(-1) === close && isOdd(close, open));
    if (!keepsEnd && (PARTS_AT_END.test(text) || closesIdly)) end -= 1;
    else if (!keepsStart && (PARTS_AT_START.test(text) || opensIdly || isQuoted)) start += 1;
    else return [start, end];
  }
}

// Gives these words with the marks that cling to them. If they are a whole field, its edges are taken.
function inLetters(entry, [first, last]) {
  const { letters, fields } = entry;
  const words = wordsOf(entry);
  let [start, end] = [words[first][0], words[last - 1][1]];
  const whole = fields.find((field) => field.start <= start && end <= field.end);
  if (whole && String(inWords(entry, [whole.start, whole.end])) === String([first, last])) return [whole.start, whole.end];

  const low = Math.max(words[first - 1]?.[1] ?? 0, fields.findLast((field) => field.end <= start)?.end ?? 0);
  const high = Math.min(words[last]?.[0] ?? letters.length, fields.find((field) => field.start >= end)?.start ?? Infinity);
  const gap = letters.slice(low, start).join("");
  start -= [...(gap.match(low ? /(?<=[\s—])[^\s—]*$|[(\[«“]*$/u : /\S*$/u)?.[0] ?? "")].length;
  end += [...letters.slice(end, high).join("").match(/^[^\s—]*(?: [?!»]+)?/u)[0]].length;
  return tidied(entry, start, end);
}

// A `size` is "field", "clause" or "word". A paragraph's end is also that of a piece.
function piecesOf(entry, size) {
  const { length } = wordsOf(entry);
  if (size === "word") return Array.from({ length }, (_, place) => [place, place + 1]);
  const offsets = [...entry.paragraphs, ...entry.fields.flatMap((field) => [field.start, field.end])];
  const edges = new Set([0, length, ...inWords(entry, size === "clause" ? [...offsets, ...entry.clauses] : offsets)]);
  const sorted = [...edges].sort((one, other) => one - other);
  return sorted.slice(1).map((edge, place) => [sorted[place], edge]);
}

// Gives the piece in which the offset is, or the nearest one.
export function pieceAt(entry, size, offset) {
  const word = wordsOf(entry).findIndex(([, end]) => end >= offset);
  const piece = piecesOf(entry, size).find(([, last]) => word >= 0 && last > word) ?? piecesOf(entry, size).at(-1);
  return piece ? inLetters(entry, piece) : [0, entry.letters.length];
}

export function wholeWords(entry, [start, end]) {
  const [first, last] = [wordsOf(entry).findIndex(([, to]) => to > start), wordsBefore(entry, end)];
  return first >= 0 && first < last ? inLetters(entry, [first, last]) : [start, end];
}

// A step goes to the next piece, forwards if `way` is 1. From more than one piece, it goes to the first or last of these.
export function pieceBeside(entry, size, selected, way) {
  const [pieces, [first, last]] = [piecesOf(entry, size), inWords(entry, selected)];
  if (!pieces.length) return selected;
  let place = pieces.findLastIndex(([from]) => from <= first);
  const [from, to] = pieces[place];
  if (to < last) place = way < 0 ? place : pieces.findLastIndex(([each]) => each < last);
  else if (way > 0 || (from === first && to === last)) place += way;
  return inLetters(entry, pieces[Math.min(Math.max(place, 0), pieces.length - 1)]);
}

// Moves the selection's end by one piece. Going back from a single word takes in the piece before instead.
export function extended(entry, size, selected, way) {
  const [pieces, [first, last]] = [piecesOf(entry, size), inWords(entry, selected)];
  const ends = pieces.map(([, to]) => to).filter((to) => to > first);
  const end = way > 0 ? ends.find((to) => to > last) : ends.findLast((to) => to < last);
  if (end) return inLetters(entry, [first, end]);
  const earlier = way < 0 && pieces.findLast(([from]) => from < first);
  return earlier ? inLetters(entry, [earlier[0], last]) : selected;
}

export function letterBeside({ letters }, [start, end], way, isExtending) {
  const within = (offset) => Math.min(Math.max(offset, 0), letters.length);
  if (isExtending) return way > 0 || end > start + 1 ? [start, within(end + way)] : [within(start - 1), end];
  const offset = start === end ? within(start + way) : way > 0 ? end : start;
  return [offset, offset];
}

// Gives what is left of the clause after the selection, or the next clause.
export function pieceAfter(entry, selected) {
  const last = wordsBefore(entry, selected[1]);
  const piece = piecesOf(entry, "clause").find(([, to]) => to > last);
  return piece ? inLetters(entry, [last, piece[1]]) : selected;
}

export function toEndOfField(entry, selected) {
  const [first, last] = inWords(entry, selected);
  const piece = piecesOf(entry, "field").find(([, to]) => to >= last && to > first);
  return piece ? inLetters(entry, [first, piece[1]]) : selected;
}

export function paragraphBeside(entry, [start], way) {
  const edges = [0, ...entry.paragraphs, entry.letters.length];
  const place = edges.findLastIndex((edge, number) => edge <= start && number < edges.length - 1);
  const next = Math.min(Math.max(place + way, 0), edges.length - 2);
  return wholeWords(entry, [edges[next], edges[next + 1]]);
}

// After the last doubt comes the first again.
export function doubtAfter(entry, offset) {
  const passed = offset < 0 ? -1 : wordsBefore(entry, offset);
  const doubt = entry.doubts.find(([start]) => wordsBefore(entry, start) > passed) ?? entry.doubts[0];
  return doubt && wholeWords(entry, doubt);
}

// An entry that begins at a word begins with the marks that stand before it.
export function openingAt(entry, offset) {
  return offset - [...(entry.letters.slice(0, offset).join("").match(/(?<=\s)[^\s\p{L}\p{N}]+$/u)?.[0] ?? "")].length;
}

// The full stop after a name is the sentence's, and the brackets around a pronunciation are the book's.
export function asField(entry, [start, end], label) {
  const text = entry.letters.slice(start, end).join("");
  if (["headword", "variant", "subentry", "reference"].includes(label) && /^[^.]+\.$/.test(text)) return [start, end - 1];
  const enclosed = label === "pronunciation" && text.match(/^[(\[/]([^()\[\]/]+)[)\]/]\.?$/);
  return enclosed ? [start + 1, start + 1 + [...enclosed[1]].length] : [start, end];
}
