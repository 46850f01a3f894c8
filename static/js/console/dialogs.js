// The dialogs. The button that opens one says where its form posts, about what, and with which values.
import { refresh } from "../live.js";
import { showIncident } from "./middle.js";
import { ask } from "./requests.js";

function show(element, text) {
  if (element) Object.assign(element, { textContent: text ?? "", hidden: !text });
}

function prepare(form, { action, about, warning, values }) {
  form.reset();
  form.action = action;
  for (const [name, value] of Object.entries(JSON.parse(values ?? "{}"))) form.elements[name].value = value;
  show(form.querySelector("[data-about]"), about);
  show(form.querySelector("[data-warning]"), warning);
  show(form.querySelector("[data-refusal]"), "");
  const others = [...document.querySelectorAll("#board .incident:not([aria-current]) .summary")];
  const words = (row, part) => row.querySelector(part).textContent.trim();
  form.querySelector("[data-open-incidents]")?.replaceChildren(
    new Option(others.length ? "Bitte wählen" : "Kein anderer Einsatz in der Liste", ""),
    ...others.map((row) => new Option([".number", ".level", ".what", ".where"].map((part) => words(row, part)).join(" "), row.dataset.show)),
  );
}

document.addEventListener("click", ({ target }) => {
  if (target.closest("[data-closes]")) target.closest("dialog").close();
  const opener = target.closest("[data-opens]");
  if (!opener) return;
  const dialog = document.getElementById(opener.dataset.opens);
  if (opener.dataset.action) prepare(dialog.querySelector("form"), opener.dataset);
  opener.closest(".dropdown")?.removeAttribute("open");
  dialog.showModal();
});

// What is refused stays in the dialog, with the reason.
document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!form.matches(".posting")) return;
  event.preventDefault();
  if (form.ariaBusy === "true") return;
  form.ariaBusy = true;
  const answer = await ask(form.action, new FormData(form));
  form.ariaBusy = false;
  show(form.querySelector("[data-refusal]"), answer.message);
  refresh();
  if (answer.ok) form.closest("dialog").close();
  if (answer.shows) showIncident(answer.shows);
});
