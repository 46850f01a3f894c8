// No key is lost. While the form waits for the server, what is typed is kept for the call that follows.
import { form } from "./draft.js";

const notice = document.getElementById("ahead");
const TAB_ORDER = ["where", "caller", "phone", "what", "persons-box", "floor", "note", "extras"];
const TIME_TO_NOTICE_MS = 600;
let holding = false;
let refused = false;
let timer;
let keys = [];

export function hold() {
  clearTimeout(timer);
  [holding, refused] = [true, false];
}

// The form still shows the old call. Whoever types on without looking means the next one, so that waits too.
export function keepWaiting() {
  refused = true;
  timer = setTimeout(() => (holding &&= keys.length > 0), TIME_TO_NOTICE_MS);
  showWaiting();
}

function showWaiting() {
  const typed = keys.map((key) => key.text ?? " ").join("").trim();
  notice.textContent = `Für den nächsten Notruf vorgemerkt: ${typed}${holding ? " – Esc schreibt wieder in diesen Notruf." : ""}`;
  notice.hidden = !typed;
  if (!typed) keys = [];
}

function letGo() {
  holding = false;
  showWaiting();
}

export function replay() {
  const waiting = keys;
  [keys, holding, refused, notice.hidden] = [[], false, false, true];
  for (const key of waiting) {
    const input = document.activeElement;
    if ("text" in key) edit(input, key.text, input.selectionStart);
    else if (key.key === "Backspace") edit(input, "", Math.max(0, Math.min(input.selectionStart, input.selectionEnd - 1)));
    else if (key.key === "Tab") form.elements[TAB_ORDER[TAB_ORDER.indexOf(input.id) + (key.shiftKey ? -1 : 1)]]?.focus();
    else input.dispatchEvent(new KeyboardEvent("keydown", { ...key, bubbles: true, cancelable: true }));
  }
}

function edit(input, text, from) {
  if (input.type === "checkbox" && text === " ") input.click();
  if (input.type !== "text") return;
  input.setRangeText(text, from, input.selectionEnd, "end");
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

function keep(event, key) {
  // Other lines and dialogs are not waiting for anything.
  if (!holding || event.target.closest(".line, dialog, #board-filter")) return;
  keys.push(key);
  if (refused) showWaiting();
  event.preventDefault();
  event.stopImmediatePropagation();
}

addEventListener("keydown", (event) => {
  const { key, keyCode, altKey, shiftKey, ctrlKey, metaKey } = event;
  if (refused && holding && (altKey || key === "Escape")) return letGo();
  const steers = ["Enter", "Tab", "Backspace", "Escape"].includes(key) || (altKey && key !== "Alt");
  if (steers && !ctrlKey && !metaKey) keep(event, { key, keyCode, altKey, shiftKey });
}, { capture: true });
// Not by key, so that pasted text and composed letters are kept too.
addEventListener("beforeinput", (event) => keep(event, { text: event.data ?? "" }), { capture: true });
addEventListener("pointerdown", () => refused && holding && letGo(), { capture: true });
