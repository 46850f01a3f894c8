// How a call ends: alarmed, attached to an incident, parked or discarded. Until the server has said yes, it stays.
import { refresh } from "../live.js";
import * as draft from "./draft.js";
import { showIncident, showProposal, showsProposal } from "./middle.js";
import * as proposal from "./proposal.js";
import { ask, route, showTrouble } from "./requests.js";
import * as typeahead from "./typeahead.js";

const SAFE_TO_REPEAT = "Der Notruf bleibt stehen. Noch einmal drücken alarmiert höchstens einmal.";
const STILL_IN_DOUBT = "Die Datenbank ist nicht erreichbar. Ob der frühere Versuch gesendet wurde, ist nicht sicher.";
const LOOK_AGAIN = "Noch nicht alarmiert: Bitte den Vorschlag prüfen und noch einmal drücken.";
const undo = document.getElementById("undo");
let sending = false;
let discarded = null;
let doubtfulKey = null;

export function begin(fields) {
  draft.fill(fields);
  announceMode();
  proposal.clear();
  proposal.followInput();
  // A radio line that was begun while the alarm was on its way keeps the keyboard.
  if (!fields && document.activeElement.closest(".line")) return;
  draft.field(fields?.incident ? "what" : "where").focus();
  if (fields?.incident) draft.field("what").select();
}

export function announceMode() {
  const incident = draft.field("incident").value;
  document.getElementById("call-title").textContent = incident ? `Einsatz ${incident} ändern` : "Notruf";
  document.getElementById("alarm-label").textContent = incident ? `Änderung zu Einsatz ${incident} senden` : "Alarmieren";
  document.getElementById("call-pane").classList.toggle("changing", Boolean(incident));
  undo.hidden = true;
}

export async function alarm() {
  if (draft.isEmpty()) return;
  if (showsProposal() && !proposal.hasJustChanged()) return finish(route("alarm/"));
  // Nobody alarms a plan that is out of sight or only just in it, and no key press is dropped in silence.
  showProposal();
  showTrouble(LOOK_AGAIN);
}

export async function park() {
  if (await putAside()) typeahead.replay();
}

async function putAside() {
  if (draft.isEmpty()) return true;
  const answer = await send(route("parken/"));
  if (answer?.ok) begin();
  return answer?.ok;
}

// Clears the form for something else. Whatever was typed waits under "Aufgaben".
async function makeRoom() {
  if (!draft.isUntouchedIncident()) return putAside();
  begin();
  return true;
}

// A new call that is typed over a loaded incident would move that incident.
export async function backToCall() {
  if (draft.field("incident").value) await makeRoom();
  showProposal();
  draft.field("where").focus();
  if (draft.isEmpty()) typeahead.replay();
}

export function discard() {
  if (sending) return;
  const typed = !draft.isEmpty() && draft.values();
  showTrouble("");
  begin();
  discarded = typed;
  typeahead.replay();
  undo.hidden = !typed;
}

// A waiting call, or an incident to change. A call that is half typed is parked first.
export async function takeUp(url) {
  if (sending) return;
  typeahead.hold();
  const { ok, message, ...fields } = await ask(url);
  if (!ok) {
    typeahead.keepWaiting();
    return showTrouble(message);
  }
  const current = draft.values();
  const isOpenAlready = fields.key ? fields.key === current.key : fields.incident === current.incident;
  const hasRoom = isOpenAlready || (await makeRoom());
  if (hasRoom && !isOpenAlready) begin(fields);
  showProposal();
  if (hasRoom) typeahead.replay();
}

async function finish(url) {
  const answer = await send(url);
  if (answer?.key_is_used) {
    draft.renewKey();
    draft.save();
  }
  if (answer?.parts) proposal.showRefused(answer);
  if (!answer?.ok) return;
  begin();
  showIncident(answer.incident);
  typeahead.replay();
}

async function send(url) {
  if (sending) return null;
  lock(true);
  const answer = await ask(url, { ...draft.values(), seen: proposal.seen() });
  lock(false);
  if (!answer.ok) typeahead.keepWaiting();
  showTrouble(answer.ok ? "" : explain(answer));
  refresh();
  return answer;
}

// "Nichts gesendet" speaks for one request. After an answer that was lost, the call may have gone out.
function explain({ status, outcome, message }) {
  if (!(status === 0 || status >= 500)) return message;
  const key = draft.field("key").value;
  if (outcome !== "nothing") doubtfulKey = key;
  return `${outcome === "nothing" && key === doubtfulKey ? STILL_IN_DOUBT : message} ${SAFE_TO_REPEAT}`;
}

// What is sent must be what is on the screen, so typing waits for the answer.
function lock(on) {
  sending = on;
  draft.form.ariaBusy = on;
  if (on) typeahead.hold();
}

document.getElementById("alarm").addEventListener("click", alarm);
document.getElementById("park").addEventListener("click", park);
document.getElementById("discard").addEventListener("click", discard);
document.getElementById("own").addEventListener("click", ({ currentTarget }) => {
  if (confirm(currentTarget.dataset.question)) finish(route("eigener-einsatz/"));
});
undo.addEventListener("click", () => begin(discarded));
draft.form.addEventListener("input", ({ inputType }) => {
  // Wiped by hand, the form is a new call. With the old key it would tick off the parked one that it held.
  if (inputType?.startsWith("delete") && draft.isEmpty()) {
    draft.field("origin").value = "";
    draft.renewKey();
  }
  undo.hidden = true;
  showProposal();
});
draft.form.addEventListener("focusin", () => draft.isEmpty() || showProposal());
document.addEventListener("click", ({ target }) => {
  const { attach, draft: draftUrl } = target.closest("[data-attach], [data-draft]")?.dataset ?? {};
  if (attach) finish(attach);
  if (draftUrl) takeUp(draftUrl);
});
