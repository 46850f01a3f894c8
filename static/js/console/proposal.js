// The proposal follows the typing. What the dispatcher has seen of it goes with the alarm key.
import { morph } from "../morph.js";
import * as draft from "./draft.js";
import { ask, route, showTrouble } from "./requests.js";

// A key press this soon after the plan changed by itself was meant for the old one.
const TIME_TO_LOOK_MS = 700;
const pane = document.getElementById("proposal");

let shown = null; // the outline on the screen
let lookedAt = null; // the outline that the dispatcher's own last input led to
let changedAt = 0;
let edits = 0;
let answeredEdits = 0;
let running = false;
let again = false;
let failure = "";

export const seen = () => JSON.stringify(shown ?? []);
export const isCurrent = () => edits === answeredEdits;
export const hasJustChanged = () => Date.now() - changedAt < TIME_TO_LOOK_MS;

export function followInput() {
  edits += 1;
  draft.save();
  pane.classList.add("pending");
  update();
}

// One request at a time, so that an old answer never wins.
async function update() {
  if (running) return void (again = true);
  running = true;
  do {
    again = false;
    const asked = edits;
    const byInput = asked !== answeredEdits;
    const answer = await ask(route("vorschlag/"), { ...draft.values(), seen: JSON.stringify(byInput ? [] : lookedAt ?? []) });
    if (!answer.ok) fail(answer);
    else if (asked === edits) show(answer, byInput);
  } while (again);
  running = false;
}

// The server's "nichts gesendet" is left out: it would be read as news of the last alarm.
function fail({ message, status, outcome }) {
  if (failure || !document.getElementById("trouble").hidden) return;
  const cause = outcome ? "Die Datenbank ist nicht erreichbar." : status ? message : "Der Server antwortet nicht.";
  failure = `Kein Vorschlag: ${cause} Die Eingaben bleiben stehen.`;
  showTrouble(failure);
}

export function show(answer, byInput) {
  if (failure && document.getElementById("trouble").textContent.startsWith(failure)) showTrouble("");
  failure = "";
  if (byInput) lookedAt = answer.outline;
  else if (JSON.stringify(answer.outline) !== JSON.stringify(shown)) changedAt = Date.now();
  shown = answer.outline;
  answeredEdits = edits;
  for (const [id, html] of Object.entries(answer.parts)) morph(document.getElementById(id), html);
  pane.classList.remove("pending");
  document.getElementById("alarm").disabled = !shown;
  document.getElementById("own").disabled = !shown || Boolean(draft.field("incident").value);
  document.dispatchEvent(new CustomEvent("proposal:shown", { detail: answer }));
}

// The last call's plan must not linger while the answer for the next is on its way.
export function clear() {
  const parts = { "where-options": "", "what-options": "", proposal: "" };
  show({ parts, outline: null, scene: null, brigades: [] }, true);
}

// After a refused key press, the difference is to what was on the screen then.
export function showRefused(answer) {
  lookedAt = shown;
  show(answer, false);
  changedAt = Date.now();
}

function choose({ type, target }) {
  const { choice } = target.dataset;
  if (!choice || (type === "click") !== (target.tagName === "BUTTON")) return;
  const id = Number(target.value);
  draft.changeChoices((choices) => {
    if (choice === "signals") choices.signals[target.name] = target.value;
    else if (choice === "responsible") choices.responsible = id;
    else if (choices[choice].includes(id)) choices[choice] = choices[choice].filter((other) => other !== id);
    else choices[choice].push(id);
  });
  followInput();
}

pane.addEventListener("change", choose);
pane.addEventListener("click", choose);
for (const type of ["live:changed", "proposal:back"]) document.addEventListener(type, () => (draft.isEmpty() && isCurrent()) || update());
