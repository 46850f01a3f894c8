// The proposal on the map: the scene and its brigades at once, their routes as soon as the server has them.
import { ask, route } from "./requests.js";
import { map, pin, stations } from "./situation-map.js";

const PAUSE_MS = 150;
// A new closure changes the routes, though neither the scene nor the brigades.
const KEEP_MS = 10000;
const pins = L.layerGroup().addTo(map);
const paths = L.layerGroup().addTo(map);
let framed = "";
let askedAt = 0;
let timer;

function frame(scene, brigades) {
  const point = [scene.lat, scene.lon];
  const proposed = brigades.map((id) => stations.get(id)).filter(Boolean);
  for (const { marker, name } of proposed) pin(marker.getLatLng(), "pin brigade", name).setZIndexOffset(900).addTo(pins);
  pin(point, "pin scene", "").setZIndexOffset(1000).addTo(pins);
  if (scene.line.length) L.polyline(scene.line, { className: "stretch", weight: 9, interactive: false }).addTo(pins);
  const points = [point, ...scene.line, ...proposed.map(({ marker }) => marker.getLatLng())];
  map.fitBounds(points, { padding: [70, 55], maxZoom: 15.5, animate: false });
}

async function drawRoutes(scene, brigades) {
  const asked = framed;
  const { ok, routes } = await ask(route("strecken/"), { scene: JSON.stringify(scene), brigades: brigades.join() });
  if (!ok || asked !== framed) return;
  paths.clearLayers();
  for (const { path } of routes) L.polyline(path, { className: "route", weight: 4, interactive: false }).addTo(paths);
}

// The view moves only when the scene or the brigades change, so that a live update does not undo a zoom.
document.addEventListener("proposal:shown", ({ detail }) => {
  const { scene, brigades } = detail;
  const wanted = JSON.stringify([scene?.lat, scene?.lon, brigades]);
  if (wanted === framed && Date.now() - askedAt < KEEP_MS) return;
  if (wanted !== framed) {
    pins.clearLayers();
    paths.clearLayers();
    if (scene) frame(scene, brigades);
  }
  [framed, askedAt] = [wanted, Date.now()];
  clearTimeout(timer);
  if (scene && brigades.length) timer = setTimeout(drawRoutes, PAUSE_MS, scene, brigades);
});
// An incident moves the map, so a proposal that comes back into sight has to frame itself again.
document.addEventListener("incident:shown", () => (framed = ""));
