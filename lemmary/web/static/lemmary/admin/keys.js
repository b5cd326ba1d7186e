// A key presses the button, link or checkbox that has it as its data-key.

// This listens before Unfold does, whose own shortcuts use some of the same keys.
window.addEventListener(
  "keydown",
  (event) => {
    const isTyping = event.target.matches("input:not([type=checkbox]), textarea, select, dialog *");
    if (event.key === "Escape" && event.target.matches(".analyses *")) event.target.blur();
    const hasOwnUse = event.key === "Enter" && event.target.matches("a, button, summary");
    if (isTyping || hasOwnUse || event.metaKey || (event.altKey && event.key.startsWith("Arrow")) || (event.ctrlKey && !event.altKey)) return;
    const element = document.querySelector(`[data-key="${CSS.escape(event.key)}"]`);
    // While a draft is offered, no key may send the form without it.
    if (!element || document.querySelector("form[inert]")) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) element.click();
  },
  { capture: true },
);
