// What lies on the map: stations by their state, and open incidents.
import { asText, createMap } from "../map.js";

const STATE_WORDS = { free: "im Haus", waiting: "alarmiert", silent: "meldet sich nicht", busy: "im Einsatz" };
const STATE_OF_UNIT = { waiting: "waiting", phone: "waiting", silent: "silent", released: "free", declined: "free" };
const WORST_LAST = ["free", "busy", "waiting", "silent"];

export const map = createMap(document.getElementById("map"));
const incidents = new Map();
export const stations = new Map(
  JSON.parse(document.getElementById("stations").textContent).map(([id, name, lat, lon]) => {
    const marker = L.circleMarker([lat, lon], { radius: 3, className: "station" }).addTo(map);
    const station = { name, marker, state: "free" };
    marker.bindTooltip(() => asText(`FF ${name}: ${STATE_WORDS[station.state]}`));
    return [id, station];
  }),
);

export function pin(point, className, text) {
  const icon = L.divIcon({ className: "pin-holder", html: Object.assign(asText(text), { className }), iconSize: null });
  return L.marker(point, { icon, keyboard: false });
}

function showBoard() {
  const rows = new Map([...document.querySelectorAll("#board .incident")].map((row) => [keyOf(row), row]));
  for (const [key, marker] of incidents) {
    if (!rows.has(key)) incidents.delete(key) && marker.remove();
  }
  for (const [key, { id, dataset }] of rows) {
    if (incidents.has(key)) continue;
    const marker = pin([dataset.lat, dataset.lon], `pin level ${dataset.kind}`, dataset.level).addTo(map);
    // In a crowd of pins, the higher level lies on top.
    marker.setZIndexOffset(100 * (dataset.level.match(/\d/)?.[0] ?? 1));
    incidents.set(key, marker.on("click", () => document.querySelector(`#${id} [data-show]`)?.click()));
  }
  showStations();
}

const keyOf = ({ id, dataset }) => [id, dataset.level, dataset.lat, dataset.lon].join();

function showStations() {
  const states = new Map();
  for (const { dataset } of document.querySelectorAll("#board .unit")) {
    const [id, state] = [Number(dataset.brigade), STATE_OF_UNIT[dataset.state] ?? "busy"];
    if (WORST_LAST.indexOf(state) > WORST_LAST.indexOf(states.get(id))) states.set(id, state);
  }
  for (const [id, station] of stations) {
    const state = states.get(id) ?? "free";
    if (state === station.state) continue;
    station.state = state;
    station.marker.setRadius(state === "free" ? 3 : 6).getElement().dataset.state = state;
  }
}

showBoard();
document.addEventListener("board:shown", showBoard);
document.addEventListener("incident:shown", ({ detail }) => {
  const point = L.latLng(detail.lat, detail.lon);
  if (map.getZoom() < 11 || !map.getBounds().contains(point)) map.setView(point, 13, { animate: false });
});
