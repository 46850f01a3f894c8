// The middle pane shows the proposal while a call is typed, and one incident otherwise.
import { refreshRegion, renderWith } from "../live.js";
import { morph } from "../morph.js";
import { tick } from "./clock.js";
import * as draft from "./draft.js";
import { ask, route } from "./requests.js";
import { steadily } from "./steady.js";

const SEAT_MS = 30000;
const SETTLE_MS = 800;
const region = document.getElementById("incident");
const situation = document.getElementById("situation");
const unsentReports = new Map();
let shownIncident = null;
let scene = null;
let seatTimer;
let seated = "";

export const showsProposal = () => shownIncident === null;
export const showProposal = () => showIncident(null);

export function showIncident(id) {
  const incident = id === null ? null : Number(id);
  if (incident === shownIncident) return;
  // A half-typed Lagemeldung belongs to its incident, not to the next one shown.
  unsentReports.set(shownIncident, situation.elements.text.value);
  situation.elements.text.value = unsentReports.get(incident) ?? "";
  shownIncident = incident;
  document.getElementById("middle-title").textContent = incident ? `Einsatz ${incident}` : "Alarmvorschlag";
  document.getElementById("proposal-view").hidden = Boolean(incident);
  document.getElementById("incident-view").hidden = !incident;
  region.replaceChildren();
  region.dataset.live = incident ? route(`einsatz/${incident}/`) : "";
  situation.action = `${region.dataset.live}lage/`;
  refreshRegion(region, { afresh: true });
  markOnBoard();
  takeSeatSoon();
  if (!incident) document.dispatchEvent(new Event("proposal:back"));
}

function markOnBoard() {
  document.querySelector("#board [aria-current]")?.removeAttribute("aria-current");
  document.getElementById(`incident-${shownIncident}`)?.setAttribute("aria-current", "true");
}

// Tells the other consoles what this one works on.
function takeSeat(evenIfUnchanged) {
  const changing = draft.field("incident").value;
  const seat = { incident: shownIncident ?? changing, scene: scene && !changing ? JSON.stringify(scene) : "" };
  if (evenIfUnchanged || JSON.stringify(seat) !== seated) ask(route("platz/"), seat);
  seated = JSON.stringify(seat);
}

function takeSeatSoon() {
  clearTimeout(seatTimer);
  seatTimer = setTimeout(takeSeat, SETTLE_MS);
}

renderWith(region, (_, html) => {
  const isNew = !region.firstElementChild;
  const url = region.dataset.live;
  steadily(region, html, () => url === region.dataset.live && morph(region, html));
  tick();
  if (isNew) document.dispatchEvent(new CustomEvent("incident:shown", { detail: region.firstElementChild.dataset }));
});
setInterval(() => takeSeat(true), SEAT_MS);
document.addEventListener("board:shown", markOnBoard);
document.addEventListener("proposal:shown", ({ detail }) => {
  if (JSON.stringify(detail.scene) !== JSON.stringify(scene)) takeSeatSoon();
  scene = detail.scene;
});
document.addEventListener("click", ({ target }) => {
  const id = target.closest("[data-show]")?.dataset.show;
  if (id) showIncident(id);
});
