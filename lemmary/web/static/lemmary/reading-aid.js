// A click on a word shows its modern forms and entries. It runs on any site, set by the attributes of its own tag.
(() => {
  const FORMS_SHOWN = 3;
  const LETTER = /[\p{L}\p{M}\p{Co}\u00ad]/u;
  const { src, dataset: settings } = document.currentScript;
  const address = new URL(src.replace(/\/static\/.*/, "/api/v1/spelling/word/"));

  // A shadow tree keeps the page's styles and the pop-up's apart.
  const host = document.createElement("div");
  const root = host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`
    section { all: initial; display: block; box-sizing: border-box; width: min(22rem, 94vw); max-height: 60vh;
      overflow: auto; padding: .6rem .9rem; border: 1px solid #b9ae99; border-radius: .4rem; background: #fffdf8;
      color: #221e19; font: 15px/1.45 system-ui, sans-serif; box-shadow: 0 4px 18px #0004; }
    p { margin: .3rem 0; } small { color: #625a4e; } a { color: #8a2417; } .entry { margin-inline-start: 1rem; }`);
  root.adoptedStyleSheets = [sheet];
  let asked = 0;
  let opener = null;

  function element(name, properties, ...children) {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  }

  function wordAt({ target, clientX, clientY }) {
    const marked = target.closest("[data-word]");
    if (marked) return { word: marked.dataset.word, box: marked.getBoundingClientRect() };
    if (target.closest("a, button, input, textarea, select, label, summary, [contenteditable]")) return null;
    const caret = document.caretPositionFromPoint?.(clientX, clientY) ?? document.caretRangeFromPoint(clientX, clientY);
    const node = caret?.offsetNode ?? caret?.startContainer;
    if (node?.nodeType !== Node.TEXT_NODE) return null;
    const { text, place } = textAround(node);
    let start = place + (caret.offset ?? caret.startOffset);
    let end = start;
    while (start && LETTER.test(text[start - 1])) start--;
    while (end < text.length && LETTER.test(text[end])) end++;
    const range = new Range();
    range.setStart(node, Math.max(start - place, 0));
    range.setEnd(node, Math.min(end - place, node.length));
    const box = range.getBoundingClientRect();
    const isHit = clientX >= box.left && clientX <= box.right && clientY >= box.top && clientY <= box.bottom;
    const plain = (from, to) => text.slice(Math.max(from, 0), to).replaceAll("\u00ad", "").toWellFormed();
    return isHit && start < end ? { word: plain(start, end), box, passage: plain(start - 150, end + 150) } : null;
  }

  // A word may run over several elements, as with a bold initial. Gives the block's text, and the node's place in it.
  function textAround(node) {
    const isInline = (each) => getComputedStyle(each).display === "inline" && each.tagName !== "BR";
    let block = node.parentElement;
    while (isInline(block)) block = block.parentElement;
    const found = { text: "", place: 0 };
    (function read(parent) {
      for (const child of parent.childNodes) {
        if (child === node) found.place = found.text.length;
        if (child.nodeType === Node.TEXT_NODE) found.text += child.data;
        else if (child.nodeType === Node.ELEMENT_NODE && isInline(child)) read(child);
        else found.text += " ";
      }
    })(block);
    return found;
  }

  function lines({ word, entries, variants }) {
    const seen = new Set();
    const listed = (hits) =>
      hits
        .filter((hit) => !seen.has(hit.key) && seen.add(hit.key))
        .map((hit) => element("p", { className: "entry" }, element("a", { href: hit.url }, hit.headword), ` ${hit.gloss}`));
    const shown = variants.slice(0, FORMS_SHOWN).filter((variant, place) => !place || variant.lemmas.length);
    const parts = shown.flatMap(({ form, lemmas, rules, entries: own }) => {
      const others = lemmas.map((lemma) => lemma.form).filter((lemma) => lemma !== form.toLowerCase());
      const heading = [element("b", {}, form), others.length ? ` (${others.join(", ")}) ` : " "];
      return [element("p", {}, ...heading, element("small", {}, rules.join(", "))), ...listed(own)];
    });
    const written = listed(entries);
    if (written.length) parts.push(element("p", {}, element("i", {}, word)), ...written);
    if (!seen.size) parts.push(element("p", {}, element("small", {}, settings.nothing ?? "No entry was found.")));
    return parts;
  }

  async function show({ word, box, passage = "" }) {
    const own = ++asked;
    const chosen = ["dictionary", "rules", "year", "typeface"].filter((name) => settings[name]);
    address.search = new URLSearchParams([["word", word], ["passage", passage], ...chosen.map((name) => [name, settings[name]])]);
    const panel = element("section", { role: "dialog", ariaLabel: word, tabIndex: -1, dir: "auto" }, "…");
    root.replaceChildren(panel);
    document.documentElement.append(host);
    const left = Math.max(4, Math.min(box.left, document.documentElement.clientWidth - panel.offsetWidth - 4));
    host.style.cssText = `position: absolute; width: max-content; z-index: 2147483647; left: ${left + scrollX}px; top: ${box.bottom + scrollY + 4}px`;
    panel.focus({ preventScroll: true });
    const parts = await fetch(address)
      .then(async (response) => (response.ok ? lines(await response.json()) : Object.values(await response.json()).flat()))
      .catch(() => [settings.failed ?? "The dictionary does not answer."]);
    if (own !== asked) return;
    panel.replaceChildren(...parts);
    if (box.bottom + panel.offsetHeight > innerHeight && box.top > panel.offsetHeight) {
      host.style.top = `${box.top + scrollY - panel.offsetHeight - 4}px`;
    }
  }

  document.addEventListener("click", (event) => {
    if (event.target === host || event.ctrlKey || event.metaKey) return;
    host.remove();
    const isOurs = event.target.closest?.(settings.within ?? "body") && getSelection().isCollapsed;
    const found = isOurs && wordAt(event);
    if (!found) return;
    event.preventDefault();
    opener = event.target;
    show(found);
  });

  document.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !host.isConnected) return;
    host.remove();
    opener.focus();
  });
})();
