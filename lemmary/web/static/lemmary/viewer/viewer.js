// Deep zoom for the images of cards, facsimiles and scanned books. Without it, a page shows a plain image.

const ZOOM = 1.6;
// A swipe covers this share of the stage's width, mostly sideways.
const SWIPE = 0.25;

function start(element) {
  const image = JSON.parse(element.querySelector("script").textContent);
  const stage = element.querySelector(".stage");
  const label = stage.querySelector("img").alt;
  stage.replaceChildren();
  stage.classList.add("deep");
  if (image.source.Image) stage.style.aspectRatio = image.source.Image.Size.Width / image.source.Image.Size.Height;
  const viewer = OpenSeadragon({
    element: stage,
    tileSources: image.source,
    drawer: "canvas",
    showNavigationControl: false,
    maxZoomPixelRatio: 4,
    visibilityRatio: 0.8,
    animationTime: 0.4,
    gestureSettingsMouse: { clickToZoom: false, dblClickToZoom: true },
    gestureSettingsTouch: { pinchRotate: true, flickEnabled: false },
  });
  viewer.canvas.setAttribute("role", "img");
  viewer.canvas.setAttribute("aria-label", label);
  viewer.addHandler("open-failed", () => (element.querySelector(".failure").hidden = false));
  viewer.addHandler("tile-load-failed", () => (element.querySelector(".failure").hidden = false));
  viewer.addHandler("open", () => {
    element.dataset.open = "";
    if (image.region) outline(viewer, image.region);
  });
  addTools(element.querySelector(".tools"), viewer.viewport);
  turnBySwipe(viewer);
  return viewer;
}

function addTools(tools, viewport) {
  const actions = {
    in: () => viewport.zoomBy(ZOOM),
    out: () => viewport.zoomBy(1 / ZOOM),
    whole: () => viewport.goHome(),
    turn: () => viewport.setRotation((Math.round(viewport.getRotation() / 90) + 1) * 90, true).goHome(),
  };
  tools.hidden = false;
  tools.addEventListener("click", (event) => actions[event.target.value]?.().applyConstraints());
}

function outline(viewer, [left, top, right, bottom]) {
  const { height } = viewer.world.getItemAt(0).getBounds();
  const element = Object.assign(document.createElement("div"), { className: "region" });
  viewer.addOverlay(element, new OpenSeadragon.Rect(left, top * height, right - left, (bottom - top) * height));
}

// Only while the whole image is in view, since the same gesture moves one that is enlarged.
function turnBySwipe(viewer) {
  let from;
  viewer.addHandler("canvas-press", (event) => (from = event.pointerType === "touch" && event.position));
  viewer.addHandler("canvas-pinch", () => (from = null));
  viewer.addHandler("canvas-release", (event) => {
    if (!from || viewer.viewport.getZoom() > 1.1 * viewer.viewport.getHomeZoom()) return;
    const { x, y } = event.position.minus(from);
    if (Math.abs(x) < Math.max(SWIPE * viewer.container.clientWidth, 2 * Math.abs(y))) return;
    const isFromTheRight = Boolean(document.querySelector("[dir=rtl] a:is([rel=next], [rel=prev])"));
    document.querySelector(`a[rel=${x < 0 !== isFromTheRight ? "next" : "prev"}]`)?.click();
  });
}

export const viewers = [...document.querySelectorAll(".viewer")].map(start);
