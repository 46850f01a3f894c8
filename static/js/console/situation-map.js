// What lies on the map: stations by their state, open incidents, and the scene with the proposed routes.
import { asText, createMap } from "../map.js";

const STATE_WORDS = { free: "im Haus", waiting: "alarmiert", silent: "meldet sich nicht", busy: "im Einsatz" };
const STATE_OF_UNIT = { waiting: "waiting", phone: "waiting", silent: "silent", released: "free" };
const WORST_LAST = ["free", "busy", "waiting", "silent"];

const map = createMap(document.getElementById("map"));
const proposed = L.layerGroup().addTo(map);
const incidents = new Map();
const stations = new Map(
  JSON.parse(document.getElementById("stations").textContent).map(([id, name, lat, lon]) => {
    const marker = L.circleMarker([lat, lon], { radius: 3, className: "station" }).addTo(map);
    const station = { name, marker, state: "free" };
    marker.bindTooltip(() => asText(`FF ${name}: ${STATE_WORDS[station.state]}`));
    return [id, station];
  }),
);
let framed = "";

function pin(point, className, text) {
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

// The view moves only when the scene or the brigades change, so that a live update does not undo a zoom.
function showProposal({ detail: { scene, routes } }) {
  proposed.clearLayers();
  const frame = JSON.stringify([scene?.lat, scene?.lon, routes.map(({ brigade }) => brigade)]);
  const moves = frame !== framed;
  framed = frame;
  if (!scene) return;
  const point = [scene.lat, scene.lon];
  for (const { brigade, path } of routes) {
    L.polyline(path, { className: "route", weight: 4, interactive: false }).addTo(proposed);
    const station = stations.get(brigade);
    if (station) pin(station.marker.getLatLng(), "pin brigade", station.name).addTo(proposed);
  }
  pin(point, "pin scene", "").setZIndexOffset(1000).addTo(proposed);
  const points = [point, ...routes.flatMap(({ path }) => path)];
  if (moves) map.fitBounds(points, { padding: [70, 55], maxZoom: 15.5, animate: false });
}

showBoard();
document.addEventListener("board:shown", showBoard);
document.addEventListener("proposal:shown", showProposal);
document.addEventListener("incident:shown", ({ detail }) => {
  const point = L.latLng(detail.lat, detail.lon);
  if (map.getZoom() < 11 || !map.getBounds().contains(point)) map.setView(point, 13, { animate: false });
});
