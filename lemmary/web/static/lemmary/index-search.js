// The search of an exported index, over ROWS. It is no module, since a browser loads none from a disk.

const MOST_HITS = 200;
const query = (new URLSearchParams(location.search).get("q") ?? "").normalize().trim();

// Case, accents, and b for v do not count.
function folded(text) {
  const bare = text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  return bare.replaceAll("b", "v").replaceAll("ब", "व");
}

function rank([, , , spellings]) {
  const [key, keys] = [folded(query), spellings.map(folded)];
  const tests = [spellings.includes(query), keys.includes(key), keys.some((each) => each.startsWith(key))];
  return [...tests, keys.some((each) => each.includes(key))].indexOf(true);
}

function item([textContent, href, remark]) {
  const element = document.createElement("li");
  element.append(
    Object.assign(document.createElement("a"), { textContent, href, dir: "auto" }),
    " ",
    Object.assign(document.createElement("bdi"), { textContent: remark, className: "aside" }),
  );
  return element;
}

if (query) {
  const hits = ROWS.map((row) => [rank(row), row]).filter(([place]) => place >= 0);
  hits.sort(([first], [second]) => first - second);
  document.querySelector("[name=q]").value = query;
  document.getElementById("count").textContent =
    hits.length > MOST_HITS ? `The first ${MOST_HITS} of ${hits.length} words and entries` : `Found: ${hits.length}`;
  document.getElementById("hits").append(...hits.slice(0, MOST_HITS).map(([, row]) => item(row)));
}
