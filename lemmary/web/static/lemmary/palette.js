// A palette of special letters, which types into the field that `target` gives.

export function startPalette(palette, target) {
  if (!palette) return;
  palette.hidden = false;
  palette.addEventListener("click", (event) => {
    const field = target();
    if (!event.target.matches("button") || !field) return;
    field.setRangeText(event.target.textContent, field.selectionStart, field.selectionEnd, "end");
    field.focus();
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
}
