// The call as it is typed. It lives in the form, and survives a reload in the tab's storage.

const STORED = "florian.call";
const TYPED = ["where", "what", "caller", "phone", "note", "extras", "floor"];

export const form = document.getElementById("call");
export const field = (name) => form.elements[name];
export const values = () => Object.fromEntries(new FormData(form));
export const isEmpty = () => TYPED.every((name) => !field(name).value.trim());

export function isUntouchedIncident() {
  if (!field("incident").value) return false;
  const loaded = JSON.parse(field("loaded").value);
  return [...TYPED, "scene", "keyword", "level", "persons", "choices", "answers"].every((name) => (loaded[name] ?? "") === (values()[name] ?? ""));
}

export function fill(draft = {}) {
  for (const input of form.elements) {
    if (input.type === "checkbox") input.checked = Boolean(draft[input.name]);
    else input.value = draft[input.name] ?? "";
  }
  if (!field("key").value) renewKey();
  save();
}

// One key a call: however often it is sent, the server alarms once.
export function renewKey() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  field("key").value = [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function save() {
  sessionStorage.setItem(STORED, JSON.stringify(values()));
}

export function restore() {
  const query = new URLSearchParams(location.search);
  const linked = { where: query.get("wo"), what: query.get("was"), floor: query.get("og"), persons: query.get("personen") };
  const stored = JSON.parse(sessionStorage.getItem(STORED) ?? "{}");
  // The stored call wins over what was typed before this script ran only if there is one.
  fill(linked.where ? linked : TYPED.some((name) => stored[name]) ? stored : values());
}

// The dispatcher's changes to the proposal: `dropped`, `barred`, `taken`, `staying`, `signals` and `responsible`.
export function changeChoices(change) {
  const choices = { dropped: [], barred: [], taken: [], staying: [], signals: {}, ...JSON.parse(field("choices").value || "{}") };
  change(choices);
  field("choices").value = JSON.stringify(choices);
}
