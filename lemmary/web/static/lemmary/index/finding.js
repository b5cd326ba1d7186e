// The lines that a query finds, as corpus/search/finding.py gives them.

const LINES = INDEX.lines.map(([reference, work, division, verse, text, shown, key, loose, joined], number) => ({
  number, reference, work, division, verse, text, shown: shown || text, key, loose, joined,
}));
const QUOTES = /["„“”«»]([^"„“”«»]*)["„“”«»]/;
const WORD = /[\p{L}\p{M}\p{Co}\u200c\u200d]+(?:['’][\p{L}\p{M}]+)*/gu;
const HYPHENATED = /[\p{L}\p{M}\p{Co}\d\u200c\u200d]+(?:[-'’][\p{L}\p{M}\d]+)*/gu;
const REFERENCE = /^(?:[\p{L}\p{M}]+(?![\p{L}\p{M}])[\s.,]*){0,3}\d[\d\s.,:;/+~–-]*[a-h]{0,4}(?:\+\d+)?$/u;
const MOST_IN_RANGE = 200;
const verseOf = (line) => `${line.work} ${line.verse}`;

function partOf(lines, why, readings = []) {
  return { terms: [], places: lines.map(({ number }) => ({ line: number, start: 0, why })), doubted: new Map(), readings, compounds: [] };
}

function verseKey(reference) {
  const whole = reference.toLowerCase().replace(/(?<=\d)(?: ?[a-h]{1,4})?(?:\+\d+)?$/, "");
  return whole.match(/[\p{L}\p{M}]+|\d+|~/gu).join(".");
}

function withReference(reference, lines) {
  const verse = verseKey(reference);
  const [, before, first, last] = reference.match(/^(.*?)(\d{1,6}) ?[-–] ?(\d{1,6})$/) ?? [];
  const range = Array.from({ length: Math.min(last - first + 1, MOST_IN_RANGE) }, (_, step) => verseKey(before + (+first + step)));
  const [name = ""] = verse.match(/^[\p{L}\p{M}]+(?=\.)/u) ?? [];
  const shorter = [6, 5, 4, 3, 2].map((length) => SPELLING.loose(name).slice(0, length) + verse.slice(name.length));
  const tests = [
    (line) => line.reference === reference,
    (line) => line.verse === verse,
    (line) => range.includes(line.verse),
    (line) => line.verse.startsWith(`${verse}.`),
    ...(name ? shorter.map((each) => (line) => line.verse === each) : []),
    (line) => !name && verse.includes(".") && line.verse.endsWith(`.${verse}`),
  ];
  return firstFilled(tests.map((test) => lines.filter(test)));
}

// A line's key goes on into the next of its verse, so the phrase may lie wholly in that one.
function phrasePart(phrase, lines) {
  for (const [scheme, keys] of SPELLING.phraseKeys(phrase)) {
    const count = (line) => keys.reduce((sum, key) => sum + (line.joined.includes(key) && line.joined.split(key).length - 1), 0);
    const inNext = (line, next = LINES[line.number + 1]) => (next && verseOf(next) === verseOf(line) ? count(next) : 0);
    const found = lines.filter((line) => count(line) && count(line) > inNext(line));
    if (found.length) return partOf(found, "phrase", scheme && isAscii(phrase) ? [[phrase, scheme]] : []);
  }
  const letters = INDEX.hasScripts && isAscii(phrase) ? SPELLING.loose(phrase).replaceAll(" ", "") : "";
  const found = letters ? lines.filter((line) => line.loose.replaceAll(" ", "").includes(letters)) : [];
  return found.length ? partOf(found, "phrase", [[phrase, PLAIN]]) : null;
}

function substringPart(letters, lines) {
  const keys = SPELLING.readings(letters).map(([, key]) => key.replace(TABLES.withV, ""));
  const having = (column, key) => (key ? lines.filter((line) => line[column].includes(key)) : []);
  return partOf(firstFilled([...keys.map((key) => having("key", key)), having("loose", SPELLING.loose(letters))]), "substring");
}

function partsOf(query, lines, withSynonyms, withCompounds) {
  const isUncut = (text) => !withSynonyms && !INDEX.hasGivenWords && [...text].some((letter) => TABLES.unspaced.includes(letter));
  const word = (text) => (isUncut(text) ? substringPart(text, lines) : wordPart(text, withSynonyms, withCompounds || pieces.length > 1));
  const phrase = (text) => phrasePart(text, lines) ?? word(text);
  const pieces = query.split(QUOTES).flatMap((piece, place) => {
    if (place % 2) return piece.match(WORD) ? [[piece.trim(), phrase]] : [];
    return unique(piece.match(INDEX.hasScripts ? WORD : HYPHENATED) ?? []).map((text) => [text, word]);
  });
  if (pieces.length > INDEX.mostParts) return [phrase(query)];
  if (pieces.length === 1 || pieces.some(([, read]) => read === phrase)) return pieces.map(([text, read]) => read(text));

  const [whole, parts] = [word(query), pieces.map(([text]) => word(text))];
  if (whole.terms.length && (whole.isKnown || !parts.every((part) => part.isKnown))) return [whole];
  const asPhrase = parts.some((part) => !part.terms.length) && phrasePart(query, lines);
  return asPhrase ? [asPhrase] : parts;
}

// Give the parts of the query, and the lines that it finds, each with its places.
function find(typed, { work, division, synonyms, substring, compounds }) {
  const digits = typed.normalize().replace(/[०-९]/g, (digit) => "०१२३४५६७८९".indexOf(digit));
  const query = spaced(digits).replace(/^[\s.,;:!?#|/।॥()[\]]+|[\s.,;:!?#|/।॥()[\]]+$/g, "");
  const paths = [division.replace(/^[/ ]+|[/ ]+$/g, ""), wordsOf(division).join("/")];
  const isWithin = (line) => !division || paths.some((path) => `${line.division}/`.startsWith(`${path}/`));
  const lines = LINES.filter((line) => (!work || line.work === work) && isWithin(line));

  const named = /\d/.test(query) ? withReference(query, lines) : [];
  let parts;
  if (substring) parts = [substringPart(query.replace(/["„“”«»]/g, ""), lines)];
  else if (named.length || (INDEX.hasScripts && REFERENCE.test(query))) parts = [partOf(named, "reference")];
  else parts = partsOf(query, lines, synonyms, compounds);

  const verses = parts.map((part) => new Set(part.places.map((place) => verseOf(LINES[place.line]))));
  const hits = new Map(lines.filter((line) => verses.every((own) => own.has(verseOf(line)))).map((line) => [line, []]));
  for (const place of parts.flatMap((part) => part.places)) hits.get(LINES[place.line])?.push(place);
  const doubt = ([line]) => Math.max(...parts.map(({ doubted }) => (doubted.has(line.number) ? 2 - doubted.get(line.number) : 0)));
  const found = [...hits].filter(([, places]) => places.length);
  return { parts, hits: found.sort((first, second) => doubt(first) - doubt(second)) };
}
