// The transcription desk: its keys, and the context that other cards give for the location.

import { startPalette } from "../palette.js";
import { keepDraft, offerDraft } from "./drafts.js";

const PAUSE = 150;
const WORDS_AROUND = 5;
const form = document.getElementById("work");
const { location: place, form: word, context } = form.elements;
let timer, typingIn, proposed;

const plain = (text) => text.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]/gu, "");

// The context is only proposed while the person has typed none.
function propose() {
  if (context.value && context.value !== proposed) return;
  const words = document.getElementById("here")?.textContent.split(" ") ?? [];
  const own = words.findIndex((each) => word.value && plain(each) === plain(word.value.trim().split(" ")[0]));
  const around = own < 0 ? words : words.slice(Math.max(own - WORDS_AROUND, 0), own + WORDS_AROUND + 1);
  const gaps = around.filter((each) => each === "[…]").length;
  context.value = proposed = gaps ? "" : around.join(" ");
}

async function showKnown() {
  const asked = place.value;
  const response = await fetch(`${location.pathname}?${new URLSearchParams({ location: asked })}`, { redirect: "error" }).catch(() => null);
  document.getElementById("away").hidden = Boolean(response?.ok);
  if (!response?.ok) return;
  const answer = new DOMParser().parseFromString(await response.text(), "text/html");
  if (asked !== place.value) return;
  document.getElementById("known").replaceChildren(...answer.body.childNodes);
  propose();
}

form.addEventListener("input", (event) => {
  if (event.target === place) {
    clearTimeout(timer);
    timer = setTimeout(showKnown, PAUSE);
  }
  if (event.target === word) propose();
  keepDraft(form);
});
form.addEventListener("focusin", (event) => event.target.matches("input, textarea") && (typingIn = event.target));

document.addEventListener("keydown", (event) => {
  const pressed = {
    PageUp: "[rel=prev]",
    PageDown: "[rel=next]",
    Enter: event.target === context && !event.isComposing && "[value=save]",
    r: event.altKey && "[value=read]",
  }[event.code === "KeyR" ? "r" : event.key];
  if (!pressed) return;
  event.preventDefault();
  form.querySelector(pressed)?.click();
});

startPalette(form.querySelector(".palette"), () => typingIn);
await offerDraft(form, (fields) => fields.forEach((value, name) => form.elements[name] && (form.elements[name].value = value)));
place.focus();
