// What was read from the words shows in the Personen box and the floor. A tick or an answer overrules it.
import { field, form } from "./draft.js";
import { followInput } from "./proposal.js";

const box = field("persons-box");
// The words that speak of people. Clearing them does not clear those who are mentioned later.
let people = "";

export const answerFor = (key) => document.querySelector(`#proposal-view:not([hidden]) #questions [value="${CSS.escape(key)}"]`);

box.addEventListener("click", (event) => form.ariaBusy === "true" && event.preventDefault());
box.addEventListener("input", () => {
  field("persons").value = box.checked ? "on" : "off";
  field("cleared").value = people;
});

document.getElementById("proposal").addEventListener("click", ({ target }) => {
  const button = target.closest("[data-question]");
  if (!button || form.ariaBusy === "true") return;
  const answers = { ...JSON.parse(field("answers").value || "{}"), [button.dataset.question]: button.value || undefined };
  field("answers").value = JSON.stringify(answers).replace("{}", "");
  if (field("persons").value !== "off") field("cleared").value = people;
  // Gone at once, so that the next key answers the next question.
  button.closest(".question").remove();
  followInput();
});

document.addEventListener("proposal:shown", ({ detail: { read } }) => {
  box.checked = read ? read.persons : !["", "off"].includes(field("persons").value);
  people = read?.people ?? "";
  field("floor").placeholder = read?.floor ?? "";
});
