// Shows only the fields and buttons that the chosen change needs.

const form = document.getElementById("bulk");

function show() {
  for (const element of form.querySelectorAll("[data-for]:not([data-for=''])")) {
    element.hidden = !element.dataset.for.split(" ").includes(form.elements.action.value);
  }
}

form.elements.action.addEventListener("change", show);
show();
