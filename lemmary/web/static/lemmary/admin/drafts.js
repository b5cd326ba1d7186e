// Work that is not saved yet is kept in this browser, so that it outlasts a closed tab and an expired login.

const PREFIX = "lemmary-draft ";
const PAUSE = 300;

// After a save, the server names in `saved` the page whose draft is no longer needed.
const address = new URL(location);
if (address.searchParams.has("saved")) {
  const ending = ` ${address.searchParams.get("saved")}`;
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX) && key.endsWith(ending));
  keys.forEach((key) => localStorage.removeItem(key));
  address.searchParams.delete("saved");
  history.replaceState(null, "", address);
}

function keyOf(form) {
  return `${PREFIX}${form.dataset.user} ${location.pathname}`;
}

export function fieldsOf(form) {
  const fields = new URLSearchParams(new FormData(form));
  fields.delete("csrfmiddlewaretoken");
  return fields;
}

// A login in another tab gives a new token.
function token(form) {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? form.elements.csrfmiddlewaretoken.value;
}

export function keepDraft(form) {
  try {
    localStorage.setItem(keyOf(form), fieldsOf(form));
  } catch {
    // The browser has no room for it, so leaving the page must be confirmed instead.
    window.onbeforeunload = (event) => event.preventDefault();
  }
}

// `restore` is given the draft's fields, if there is one and the person wants it.
export function offerDraft(form, restore) {
  form.addEventListener("submit", () => (form.elements.csrfmiddlewaretoken.value = token(form)));
  if ("unsaved" in form.dataset) return keepDraft(form);
  const draft = localStorage.getItem(keyOf(form));
  if (!draft) return;

  const offer = document.getElementById("draft");
  offer.hidden = false;
  form.inert = true;
  offer.addEventListener("click", async (event) => {
    if (!event.target.matches("button")) return;
    if (event.target.value === "discard") localStorage.removeItem(keyOf(form));
    else await restore(new URLSearchParams(draft));
    offer.hidden = true;
    form.inert = false;
  });
}

// Gives the server's answer as a document, or nothing if there is none.
export async function send(form, fields) {
  const request = { method: "POST", body: fields, headers: { "X-CSRFToken": token(form) }, redirect: "error" };
  const response = await fetch(location.pathname, request).catch(() => null);
  document.getElementById("away").hidden = Boolean(response?.ok);
  return response?.ok ? new DOMParser().parseFromString(await response.text(), "text/html") : null;
}

// Gives the function to call after each change. It keeps the draft, and renews the preview after a pause.
export function following(form, button) {
  let timer;
  return () => {
    keepDraft(form);
    clearTimeout(timer);
    const ours = setTimeout(async () => {
      const fields = fieldsOf(form);
      fields.set(button, "preview");
      const answer = await send(form, fields);
      if (answer && ours === timer) document.getElementById("preview").replaceChildren(...answer.body.childNodes);
    }, PAUSE);
    timer = ours;
  };
}
