// Shows what a query finds in an exported index: the words and entries, and then the lines.

const MOST_WORDS = 200;
const LINES_AT_ONCE = 200;
const MOST_COMPOUNDS = 12;
const CHUNKS_AROUND = 5;
const asked = new URLSearchParams(location.search);
const query = (asked.get("q") ?? "").normalize().trim();

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

// The words that were found come first, then the rows that have the query, begin with it, or hold it.
function rowsFor(terms) {
  const pages = terms.map((term) => term.page).flat();
  const keys = unique([SPELLING.loose(query), fold(query)]).filter(Boolean);
  const tests = [(text, key) => text === key, (text, key) => text.startsWith(key), (text, key) => text.includes(key)];
  const rank = ([, href, , spellings]) => {
    const fits = tests.map((test) => spellings.some((text) => keys.some((key) => test(text, key))));
    return [pages.includes(href), ...fits].indexOf(true);
  };
  const ranked = INDEX.rows.map((row) => [rank(row), row]).filter(([place]) => place >= 0);
  return ranked.sort(([first], [second]) => first - second).map(([, row]) => row);
}

function wordItem([textContent, href, remark]) {
  const link = element("a", { textContent, href, dir: "auto" });
  return element("li", {}, link, " ", element("bdi", { textContent: remark, className: "aside" }));
}

// What stands between two spaces is marked as a whole, since the text may be shown in another script.
function excerpt(line, places) {
  const chunks = line.shown.split(/\s+/);
  const marked = places.filter(({ term }) => term).map(({ start }) => line.text.slice(0, start).split(/\s+/).length - 1);
  const [first, last] = marked.length ? [Math.max(marked[0] - CHUNKS_AROUND, 0), marked.at(-1) + CHUNKS_AROUND] : [0, Infinity];
  const shown = chunks.map((textContent, place) => (marked.includes(place) ? element("mark", { textContent }) : textContent));
  return [first ? "… " : "", ...shown.slice(first, last + 1).flatMap((each) => [each, " "]), last + 1 < chunks.length ? "…" : ""];
}

function lineItem([line, places]) {
  const [first] = places.sort((one, other) => one.start - other.start || one.term?.kind - other.term?.kind);
  const href = `lines/${line.number}.html${first.term ? `#at-${first.start}` : ""}`;
  const why = unique(places.flatMap((place) => place.why.split(", "))).join(", ");
  return element(
    "li",
    { className: "line" },
    element("a", { textContent: line.reference, href }),
    element("p", { dir: "auto" }, ...excerpt(line, places)),
    element("p", { textContent: why, className: "aside" }),
  );
}

function showLines(hits) {
  const [list, more] = [document.getElementById("lines"), document.getElementById("more")];
  const show = () => {
    list.append(...hits.slice(list.children.length, list.children.length + LINES_AT_ONCE).map(lineItem));
    more.hidden = list.children.length === hits.length;
  };
  more.addEventListener("click", show);
  document.getElementById("line-count").textContent = `Lines: ${hits.length}`;
  show();
}

for (const field of document.querySelectorAll("[name]:is(input, select)")) {
  if (field.type === "checkbox") field.checked = asked.has(field.name);
  else field.value = asked.get(field.name) ?? "";
}

if (query) {
  const options = { work: asked.get("work") ?? "", division: asked.get("division") ?? "" };
  for (const name of ["synonyms", "substring", "compounds"]) options[name] = asked.has(name);
  const { parts, hits } = find(query, options);
  const within = parts.flatMap((part) => part.compounds).map((term) => `${term.text} ${term.count}`);
  document.getElementById("within").hidden = !within.length;
  document.querySelector("#within bdi").textContent = within.slice(0, MOST_COMPOUNDS).join(", ");
  document.querySelector("#within a").search = `${location.search}&compounds=on`;
  const read = parts.flatMap((part) => part.readings).map(([word, scheme]) => `${word} (${TABLES.schemes[scheme]})`);
  const rows = /\d/.test(query) && hits.length ? [] : rowsFor(parts.flatMap((part) => part.terms));
  document.getElementById("read").textContent = read.length ? `Read as: ${read.join(", ")}` : "";
  document.getElementById("count").textContent =
    rows.length > MOST_WORDS ? `The first ${MOST_WORDS} of ${rows.length} words and entries` : `Words and entries: ${rows.length}`;
  document.getElementById("hits").append(...rows.slice(0, MOST_WORDS).map(wordItem));
  showLines(hits);
  document.getElementById("found").hidden = false;
}
