// The keys, as the dialog "Tasten" lists them.
import { answerFor } from "./answers.js";
import { alarm, backToCall, discard, park } from "./call.js";
import { field, form } from "./draft.js";
import { showProposal } from "./middle.js";
import { showTrouble } from "./requests.js";

const element = (selector) => document.querySelector(selector);
let lastField = field("where");

function toWhere() {
  showProposal();
  field("where").focus();
  // In a change, the old address is there to be typed over.
  if (field("incident").value) field("where").select();
}

function press(selector, otherwise) {
  if (element(selector)) element(selector).click();
  else showTrouble(otherwise);
}

const PLAIN = {
  F2: backToCall,
  Escape: toWhere,
  F4: () => element("#radio-line").focus(),
  F8: park,
  F9: () => element("#proposal-view:not([hidden]) [data-attach]")?.click(),
};
const WITH_ALT = {
  p: () => field("persons-box").click(),
  o: () => field("floor").focus(),
  s: () => field("level").focus(),
  z: () => field("extras").focus(),
  x: discard,
  l: () => element("#board button")?.focus(),
  a: () => element("#tasks button")?.focus(),
  n: () => element("#incident-view:not([hidden]) #change")?.click(),
  e: () => press("#incident-view:not([hidden]) #replace", "Nichts gesendet: Hier ist kein Ersatz vorgeschlagen."),
  v: () => press("#proposal-view:not([hidden]) [data-take]", "Kein Fahrzeug zum Abziehen vorgeschlagen."),
  i: () => (element("#incident-view:not([hidden]) #add-note") ?? element("#add-entry")).click(),
};

function actionFor({ key, keyCode, target, ctrlKey, metaKey, altKey }) {
  if (element("dialog[open]")) return null;
  if (ctrlKey || metaKey) return key === "Enter" && !target.closest(".line") && alarm;
  // With Alt, a Mac types another character; the key code still names the letter.
  if (altKey) {
    const letter = /^\d$/.test(key) ? key : String.fromCharCode(keyCode).toLowerCase();
    const answer = answerFor(letter);
    return answer ? () => answer.click() : WITH_ALT[letter];
  }
  if (key === "?" && !(target.matches("input") && target.value)) return () => element("#keys").showModal();
  const list = target.closest(".body")?.querySelector(".list");
  if (list && ["ArrowDown", "ArrowUp"].includes(key)) return () => stepIn(list, target, key === "ArrowDown" ? 1 : -1);
  return PLAIN[key];
}

function stepIn(list, from, by) {
  const rows = [...list.children].filter((row) => row.querySelector("button"));
  rows[Math.max(0, rows.indexOf(from.closest("li")) + by)]?.querySelector("button").focus();
}

// After a click on a button or the map, the next caller's words would go nowhere.
function catchStrayTyping({ key, target, ctrlKey, metaKey, altKey }) {
  if (ctrlKey || metaKey || altKey || target.closest("input, select, dialog")) return;
  if (/^[\p{L}\d]$/u.test(key)) (field("where").value ? lastField : field("where")).focus();
}

form.addEventListener("focusin", ({ target }) => {
  if (target.type === "text") lastField = target;
});

document.addEventListener("keydown", (event) => {
  // Held down on "Nicht erreicht", Enter would run through the whole phone chain.
  if (event.repeat && event.key === "Enter") return event.preventDefault();
  catchStrayTyping(event);
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  if (!event.repeat || event.key.startsWith("Arrow")) action();
});
