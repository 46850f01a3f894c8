// Buttons that post, the Lagemeldung, the board's filter and the line for radio traffic.
import { refresh, refreshRegion } from "../live.js";
import { feed } from "./feed.js";
import { showIncident } from "./middle.js";
import { ask, showTrouble } from "./requests.js";

// The second half of a double click would land on whatever the first made of the button.
const DOUBLE_MS = 400;
const radio = document.getElementById("radio");
const meaning = document.getElementById("radio-meaning");
const filter = document.getElementById("board-filter");
let last = { button: null, at: 0 };
let lines = 0;

async function post(url, fields) {
  const answer = await ask(url, fields);
  showTrouble(answer.ok ? "" : answer.message);
  refresh();
  return answer.ok;
}

// On the window, so that `data-confirm` has had its say.
addEventListener("submit", async (event) => {
  const { target: form, submitter: button } = event;
  if (event.defaultPrevented || form.closest("dialog")) return;
  event.preventDefault();
  if (form.id === "act" && (button !== last.button || Date.now() - last.at > DOUBLE_MS)) {
    last = { button, at: Date.now() };
    post(button.formAction, button.name ? { [button.name]: button.value } : {});
  } else if (form.id === "situation") {
    handOver(form.elements.text, (text) => post(form.action, { text }));
  } else if (form === radio) {
    handOver(form.elements.line, (line) => readLine({ line, do: "" }));
  }
});

// The field is free for the next line at once. A line that was not taken comes back.
async function handOver(input, send) {
  const text = input.value;
  if (!text.trim()) return;
  input.value = "";
  if (await send(text)) return;
  if (input.value) showTrouble(`Nicht eingetragen: ${text}`);
  else input.value = text;
}

async function readLine(fields) {
  const number = (lines += 1);
  const answer = fields.line.trim() ? await ask(radio.action, fields) : { text: "" };
  const done = "do" in fields;
  if (answer.question && confirm(answer.question)) return readLine({ ...fields, sure: "" });
  if (answer.question) answer.text = "Nicht abgeschlossen.";
  if (done) refresh();
  if (done && answer.shows) showIncident(answer.shows);
  if (number === lines) {
    meaning.textContent = answer.message ?? (answer.understood ? `${done ? "✓" : "↵"} ${answer.text}` : answer.text);
    meaning.className = answer.understood ? "understood" : done ? "refused" : "";
  }
  return answer.understood;
}

radio.addEventListener("input", ({ target }) => readLine({ line: target.value }));
filter.addEventListener("input", () => refreshRegion(feed));
