// The annotations on a page: their list and layers, and for editors drawing and saving them.

import { Sheet, boxOf } from "./shapes.js";
import { viewers } from "./viewer.js";

// A click this near to a shape, in shares of the page, chooses it.
const NEAR = 0.01;
const [viewer] = viewers;
const notes = document.getElementById("notes");
const form = notes.querySelector("form");
const annotations = JSON.parse(notes.querySelector("script").textContent);
const hiddenLayers = new Set();
let sheet, chosen;
let isTyped = false;

const element = (name, properties, ...children) => {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
};
const visible = () => annotations.filter((each) => !hiddenLayers.has(each.layer));

function show() {
  sheet.show(visible(), chosen);
  notes.querySelector("ol").replaceChildren(...visible().map(listed));
}

function listed(annotation) {
  const shape = notes.querySelector("template").content.querySelector(`[data-shape=${annotation.shape}]`).textContent;
  const own = element("a", { href: `#${annotation.key}`, dir: "auto" }, annotation.text || shape);
  if (annotation === chosen) own.setAttribute("aria-current", "true");
  const links = annotation.links.flatMap(({ href, title }) => [" ", element("a", { href, rel: "nofollow", className: "aside" }, `→ ${title}`)]);
  return element("li", {}, own, ...links);
}

function showLayers() {
  const holder = document.getElementById("layers");
  const names = [...new Set(annotations.map((each) => each.layer))];
  const onchange = (name) => () => {
    if (!hiddenLayers.delete(name)) hiddenLayers.add(name);
    show();
  };
  const box = (name) => element("input", { type: "checkbox", checked: !hiddenLayers.has(name), onchange: onchange(name) });
  holder.replaceChildren(...names.map((name) => element("label", {}, box(name), name || holder.dataset.unnamed)));
  document.getElementById("layer-names")?.replaceChildren(...names.map((value) => element("option", { value })));
}

// What was typed for the annotation before is saved first.
async function choose(annotation) {
  if (isTyped && !(await save())) return;
  chosen = annotation;
  history.replaceState(null, "", annotation ? `#${annotation.key}` : location.pathname);
  show();
  if (!form) return;
  form.hidden = !annotation;
  if (!annotation) return;
  ["text", "layer", "colour"].forEach((name) => (form.elements[name].value = annotation[name]));
  form.elements.links.value = annotation.links.map((link) => link.href).join("\n");
}

function under([x, y]) {
  const boxes = visible().map((annotation) => ({ annotation, ...boxOf(annotation.points) }));
  const hits = boxes.filter((box) => x > box.x - NEAR && x < box.x + box.width + NEAR && y > box.y - NEAR && y < box.y + box.height + NEAR);
  return hits.sort((first, second) => first.width * first.height - second.width * second.height)[0]?.annotation;
}

// Requests go one after another, since each needs the version that the one before has given.
let queue = Promise.resolve();
const send = (annotation, method, changes) => (queue = queue.then(() => request(annotation, method, changes)));

async function request(annotation, method, changes = {}) {
  const status = notes.querySelector("[role=status]");
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? form.elements.csrfmiddlewaretoken.value;
  const headers = { "Content-Type": "application/json", "X-CSRFToken": token, "If-Match": annotation.version };
  status.textContent = "";
  const body = JSON.stringify({ ...annotation, ...changes });
  const response = await fetch(`${notes.dataset.address}${annotation.key}/`, { method, headers, body }).catch(() => null);
  const answer = (await response?.json().catch(() => null)) ?? {};
  if (!response?.ok) {
    status.textContent = [400, 412].includes(response?.status) ? Object.values(answer).join(" ") : status.dataset.failed;
    if (response?.status === 412) await showTheirs(annotation);
    isTyped = true;
    return false;
  }
  Object.assign(annotation, answer);
  status.textContent = status.dataset.saved;
  showLayers();
  show();
  return true;
}

// The list and the page then have the other person's version, and the form has ours, which can be saved over it.
async function showTheirs(annotation) {
  const stored = await (await fetch(notes.dataset.address)).json();
  Object.assign(annotation, stored.find((each) => each.key === annotation.key) ?? { version: 0 });
  show();
}

function save() {
  const { text, layer, colour, links } = Object.fromEntries(new FormData(form));
  isTyped = false;
  return send(chosen, "PUT", { text, layer, colour, links: links.split("\n").filter((line) => line.trim()).map((href) => ({ href })) });
}

function startEditing() {
  const pens = document.getElementById("pens");
  const undo = document.getElementById("undo");
  let pen, redrawn, removed;
  const take = (shape) => {
    pen = shape;
    redrawn = null;
    pens.querySelectorAll("button").forEach((button) => button.setAttribute("aria-pressed", button.value === shape));
    sheet.element.classList.toggle("drawing", Boolean(shape));
  };
  const add = async (annotation) => {
    annotations.push(annotation);
    await choose(annotation);
    send(annotation, "PUT");
  };

  pens.hidden = false;
  pens.addEventListener("click", (event) => event.target.matches("button") && take(event.target.value));
  sheet.letDraw(
    () => pen,
    () => form.elements.colour.value,
    async (sketch) => {
      const key = `a${crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)}`;
      if (redrawn) send(redrawn, "PUT", { points: sketch.points });
      else await add({ ...sketch, key, version: 0, layer: form.elements.layer.value, links: [] });
      take("");
      if (sketch.shape === "text") form.elements.text.focus();
    },
  );
  form.addEventListener("input", () => {
    isTyped = true;
    notes.querySelector("[role=status]").textContent = "";
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    save();
  });
  form.elements.redraw.addEventListener("click", () => {
    take(chosen.shape);
    redrawn = chosen;
  });
  form.elements.remove.addEventListener("click", async () => {
    if (!(await send(chosen, "DELETE"))) return;
    [removed] = annotations.splice(annotations.indexOf(chosen), 1);
    isTyped = undo.hidden = false;
    choose(undefined);
  });
  undo.addEventListener("click", () => {
    undo.hidden = true;
    add({ ...removed, version: 0 });
  });
  window.addEventListener("beforeunload", (event) => isTyped && event.preventDefault());
}

function start() {
  sheet = new Sheet(viewer);
  const chooseNamed = () => choose(annotations.find((each) => `#${each.key}` === location.hash));
  window.addEventListener("hashchange", chooseNamed);
  viewer.addHandler("canvas-click", (event) => event.quick && choose(under(sheet.shareAt(event.originalEvent))));
  showLayers();
  chooseNamed();
  if (form) startEditing();
}

if (viewer.world.getItemCount()) start();
else viewer.addOnceHandler("open", start);
