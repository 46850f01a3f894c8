// The grid of the Alarmierungsordnung. Each cell is a hidden input with a button that opens one shared picker.
// What is allowed is the server's to say: every change fires "input", and htmx fetches the findings.

const WORDS = { "2FW": "2. FW", TEL: "Tel." };
const picker = document.getElementById("picker");
const choices = picker.querySelector("[data-choices]");
const undoButton = document.querySelector("[data-undo]");
const rows = [...document.querySelectorAll("[data-cells]")].map((row) => [...row.querySelectorAll(".cell")]);
let picked;
let beforeBulkChange = new Map();

const inputOf = (cell) => cell.querySelector("input");
const offersOf = (cell) => cell.dataset.offers.split(" ").filter(Boolean);
const signalsOf = (cell) => inputOf(cell).value.split("+").filter(Boolean);
const inWords = (signal) => WORDS[signal] ?? signal;

function show(cell) {
  const signals = new Set([cell.dataset.prescribed, ...signalsOf(cell)].filter(Boolean));
  const text = [...signals].map((signal) => inWords(signal).replace(" ", "\u00a0")).join(" +\u00a0");
  const button = cell.querySelector("button");
  const row = cell.closest("tr");
  const isRowEmpty = [...row.querySelectorAll("input")].every((input) => !input.value);
  button.textContent = text || (isRowEmpty && row.dataset.fallback ? `(${inWords(row.dataset.fallback)})` : "–");
  button.classList.toggle("unfilled", !text);
  button.ariaLabel = `${cell.dataset.label}: ${text || "leer"}`;
}

function write(cell, signals) {
  inputOf(cell).value = offersOf(cell).filter((offer) => signals.includes(offer)).join("+");
  cell.closest("tr").querySelectorAll(".cell").forEach(show);
  cell.dispatchEvent(new Event("input", { bubbles: true }));
}

// A column without a window never holds, so nothing is copied into it. Feiertags needs none.
function fill(row, signalsFor) {
  const windows = [...document.querySelectorAll("[name^=window-]")].map((input) => input.value.trim());
  const holds = (column) => windows[column] || column === row.length - 1 || !windows.some(Boolean);
  row.forEach((cell, column) => holds(column) && write(cell, signalsFor(cell)));
}

function changeMany(change) {
  beforeBulkChange = new Map(rows.flat().map((cell) => [cell, signalsOf(cell)]));
  undoButton.hidden = false;
  rows.forEach(change);
}

function choice(offer) {
  const box = Object.assign(document.createElement("input"), { type: "checkbox", value: offer });
  box.checked = signalsOf(picked).includes(offer);
  const label = document.createElement("label");
  label.append(box, offer === "F" ? "F Sirene" : inWords(offer));
  return label;
}

function openPicker(cell) {
  picked = cell;
  picker.querySelector("h2").textContent = cell.dataset.label;
  choices.replaceChildren(...offersOf(cell).map(choice));
  showFindings();
  picker.showModal();
}

function showFindings() {
  const findings = picked && document.getElementById(`${inputOf(picked).id}_error`).textContent;
  picker.querySelector("[data-findings]").textContent = findings?.replaceAll(`${picked.dataset.label}: `, "") ?? "";
}

// A level that is told by phone stays so: "immer Sirene" is about alarms.
const sirenFor = (cell) => [offersOf(cell).includes("TEL") ? "TEL" : "F", ...signalsOf(cell).filter((s) => s === "2FW")];

const ACTIONS = {
  ".cell button": (button) => openPicker(button.closest(".cell")),
  "[data-always-siren]": () => changeMany((row) => fill(row, sirenFor)),
  "[data-copy-column]": ({ dataset }) => changeMany((row) => fill(row, () => signalsOf(row[dataset.copyColumn]))),
  "[data-undo]": () => {
    beforeBulkChange.forEach((signals, cell) => write(cell, signals));
    undoButton.hidden = true;
  },
  "[data-whole-row]": () => {
    fill(rows.find((row) => row.includes(picked)), () => signalsOf(picked));
    picker.close();
  },
  "[data-clear]": () => {
    write(picked, []);
    picker.close();
  },
  "[data-done]": () => picker.close(),
};

document.addEventListener("click", ({ target }) => {
  const selector = Object.keys(ACTIONS).find((selector) => target.closest(selector));
  if (selector) ACTIONS[selector](target.closest(selector));
});
choices.addEventListener("change", () => {
  write(picked, [...choices.querySelectorAll(":checked")].map((box) => box.value));
  if (undoButton) undoButton.hidden = true;
});
document.addEventListener("htmx:afterRequest", showFindings);
rows.flat().forEach(show);
