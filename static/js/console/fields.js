// Typing in the call form, and choosing from the suggestions under "Wo" and "Was".
import { now } from "./clock.js";
import { field, form, isEmpty } from "./draft.js";
import { followInput, isCurrent } from "./proposal.js";

// By text field: the hidden field that holds the choice, and what new typing makes void.
const LISTS = {
  where: { holder: "scene", voids: ["scene", "choices"] },
  what: { holder: "keyword", voids: ["keyword", "level"] },
};
const AFTER_ENTER = { where: "what", caller: "phone", phone: "what", what: "persons-box", "persons-box": "floor", floor: "note", note: "extras" };

const options = (name) => [...document.querySelectorAll(`#${name}-options [role=option]`)];
const selected = (name) => options(name).findIndex((option) => option.ariaSelected === "true");

function pick(name, option) {
  for (const other of options(name)) other.ariaSelected = other === option;
  field(LISTS[name].holder).value = option.dataset.value;
  if (name === "what") field("level").value = "";
  markSelected();
  followInput();
}

function markSelected() {
  for (const name of Object.keys(LISTS)) {
    const option = options(name)[selected(name)];
    option?.scrollIntoView({ block: "nearest" });
    if (option) field(name).setAttribute("aria-activedescendant", option.id);
    else field(name).removeAttribute("aria-activedescendant");
  }
}

function step(name, by) {
  const all = options(name);
  if (all.length) pick(name, all[Math.max(0, Math.min(all.length - 1, selected(name) + by))]);
}

form.addEventListener("input", ({ target }) => {
  for (const name of LISTS[target.name]?.voids ?? []) field(name).value = "";
  field("began").value = isEmpty() ? "" : field("began").value || now().toFixed(1);
  followInput();
});

form.addEventListener("keydown", (event) => {
  const name = event.target.name || event.target.id;
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  if (name in LISTS && ["ArrowDown", "ArrowUp"].includes(event.key)) {
    event.preventDefault();
    step(name, event.key === "ArrowDown" ? 1 : -1);
  } else if (event.key === "Enter" && name !== "level") {
    event.preventDefault();
    // Where several places fit, Enter first marks one: the choice is made in plain sight.
    if (name === "where" && isCurrent() && selected(name) < 0 && options(name).length) step(name, 1);
    else field(AFTER_ENTER[name])?.focus();
  }
});

form.addEventListener("submit", (event) => event.preventDefault());

for (const name of Object.keys(LISTS)) {
  document.getElementById(`${name}-options`).addEventListener("mousedown", (event) => {
    const option = event.target.closest("[role=option]");
    if (!option) return;
    event.preventDefault();
    pick(name, option);
    field("what").focus();
  });
}

document.addEventListener("proposal:shown", markSelected);
