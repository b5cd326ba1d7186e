// The sheet of shapes that lies over a page, and follows it as it is moved, enlarged and turned.

// The page's width in the sheet's units.
const WIDTH = 1000;
const MOST_POINTS = 5000;

function svg(name, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  return element;
}

export function boxOf(points) {
  const [across, down] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [x, y] = [Math.min(...across), Math.min(...down)];
  return { x, y, width: Math.max(...across) - x, height: Math.max(...down) - y };
}

export class Sheet {
  constructor(viewer) {
    this.viewport = viewer.viewport;
    this.height = viewer.world.getItemAt(0).getBounds().height;
    this.element = svg("svg", { class: "sheet", "aria-hidden": true });
    this.shapes = this.element.appendChild(svg("g"));
    viewer.element.append(this.element);
    ["update-viewport", "resize"].forEach((name) => viewer.addHandler(name, () => this.follow()));
    this.follow();
  }

  follow() {
    const at = (x, y) => this.viewport.pixelFromPoint(new OpenSeadragon.Point(x, y), true);
    const origin = at(0, 0);
    const [across, down] = [at(1, 0), at(0, 1)].map((point) => point.minus(origin).divide(WIDTH));
    this.shapes.setAttribute("transform", `matrix(${[across, down, origin].flatMap(({ x, y }) => [x, y])})`);
  }

  // Gives a pointer's place as shares of the page.
  shareAt({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.shapes.getScreenCTM().inverse());
    return [x / WIDTH, y / WIDTH / this.height].map((share) => Number(Math.min(Math.max(share, 0), 1).toFixed(5)));
  }

  show(annotations, chosen) {
    this.shapes.replaceChildren(...annotations.map((each) => this.drawn(each, each === chosen)));
  }

  drawn({ shape, points: shares, colour, text }, isChosen) {
    const points = shares.map(([x, y]) => [x * WIDTH, y * WIDTH * this.height]);
    const box = boxOf(points);
    const [rx, ry] = [box.width / 2, box.height / 2];
    const group = svg("g", { stroke: colour, class: isChosen ? "chosen" : "", "data-shape": shape });
    if (shape === "ellipse") group.append(svg("ellipse", { cx: box.x + rx, cy: box.y + ry, rx, ry }));
    else if (shape === "line" || shape === "freehand") group.append(svg("polyline", { points: points.join(" ") }));
    else group.append(svg("rect", box));
    if (shape === "text") {
      const words = Object.assign(document.createElement("p"), { textContent: text, dir: "auto" });
      words.style.fontSize = `${Math.min(0.7 * box.height, Math.sqrt((box.width * box.height) / (text.length + 4)), 40)}px`;
      group.appendChild(svg("foreignObject", box)).append(words);
    }
    return group;
  }

  // While `shape` gives one, a drag draws it. `done` is given each finished annotation.
  letDraw(shape, colour, done) {
    let sketch, pointer, drawing;
    this.element.addEventListener("pointerdown", (event) => {
      if (sketch || event.button) return;
      this.element.setPointerCapture((pointer = event.pointerId));
      sketch = { shape: shape(), points: [this.shareAt(event)], colour: colour(), text: "" };
      drawing = this.shapes.appendChild(svg("g"));
    });
    this.element.addEventListener("pointermove", (event) => {
      if (!sketch || event.pointerId !== pointer) return;
      const kept = sketch.shape === "freehand" ? sketch.points.slice(0, MOST_POINTS - 1) : sketch.points.slice(0, 1);
      sketch.points = [...kept, this.shareAt(event)];
      drawing.replaceChildren(this.drawn(sketch, true));
    });
    for (const name of ["pointerup", "pointercancel"]) {
      this.element.addEventListener(name, (event) => {
        if (!sketch || event.pointerId !== pointer) return;
        const { width, height } = boxOf(sketch.points);
        drawing.remove();
        if (name === "pointerup" && (width + height) * this.viewport.getZoom() > 0.01) done(sketch);
        sketch = null;
      });
    }
  }
}
