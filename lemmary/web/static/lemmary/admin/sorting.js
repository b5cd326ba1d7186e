// Dragging cards into senses. A card's own list of senses holds the choice, and works by keyboard and by touch.

const form = document.getElementById("sorting");
const piles = [...form.querySelectorAll(".pile")];
let dragged;

// One new sense stays on offer after those that are in use.
function arrange() {
  for (const choice of form.querySelectorAll(".slip select")) {
    const [pile, slip] = [piles[choice.value], choice.closest(".slip")];
    if (slip.parentNode !== pile) pile.append(slip);
  }
  const last = piles.findLastIndex((pile) => pile.querySelector(".slip, h2") || pile.querySelector("input").value);
  piles.forEach((pile, place) => (pile.hidden = place > last + 1));
}

function changed() {
  const focused = document.activeElement;
  arrange();
  focused.focus();
  window.onbeforeunload = (event) => event.preventDefault();
}

form.addEventListener("input", changed);
form.addEventListener("submit", () => (window.onbeforeunload = null));
form.addEventListener("dragstart", (event) => (dragged = event.target.closest?.(".slip")));
for (const pile of piles) {
  pile.addEventListener("dragover", (event) => dragged && event.preventDefault());
  pile.addEventListener("drop", (event) => {
    event.preventDefault();
    dragged.querySelector("select").value = pile.dataset.sense;
    changed();
  });
}
arrange();
