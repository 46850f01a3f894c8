// Draws the coverage tiles. A canvas knows no stylesheet, so each state takes its colour from the legend.
import { asText, createMap } from "./map.js";

const STYLES = {
  covered: { stroke: false, fillOpacity: 0.22 },
  provided: { weight: 1.5, dashArray: "3 3", fillOpacity: 0.15 },
  gap: { weight: 1.5, fillOpacity: 0.5 },
  closed: { weight: 2, dashArray: "1 4", fillOpacity: 0.6 },
  opened: { weight: 2, fillOpacity: 0.7 },
  station: { stroke: false, fillOpacity: 0.9 },
};

const { tiles, brigades, starts, stations } = JSON.parse(document.getElementById("coverage").textContent);
const map = createMap(document.getElementById("map"), { keyboard: true, preferCanvas: true });
const layers = Object.fromEntries(Object.keys(STYLES).map((state) => [state, L.featureGroup()]));
const shapes = new Map();

const swatch = (state) => document.querySelector(`.swatch[data-state="${state}"]`);
const paragraph = (...parts) => {
  const element = document.createElement("p");
  element.append(...parts);
  return element;
};

function popup([box, state, place, brigade, addresses, reached]) {
  const content = document.createElement("div");
  content.append(
    paragraph(Object.assign(document.createElement("strong"), { textContent: place }), ` FF ${brigades[brigade]}`),
    paragraph(swatch(state).nextSibling.textContent),
    paragraph(`${reached} von ${addresses} Adressen erreicht (${Math.floor((100 * reached) / addresses)} %)`),
  );
  if (state === "gap" && starts[brigade]) {
    const link = { href: `${starts[brigade]}?bbox=${box}`, textContent: "Sonderalarmierungsordnung beginnen" };
    content.append(paragraph(Object.assign(document.createElement("a"), link)));
  }
  return content;
}

function paint() {
  for (const [state, layer] of Object.entries(layers)) layer.setStyle({ color: getComputedStyle(swatch(state)).color });
}

function showWhatMatters() {
  const changed = layers.opened.getBounds().extend(layers.closed.getBounds());
  const all = ["covered", "provided", "gap"].reduce((bounds, state) => bounds.extend(layers[state].getBounds()), L.latLngBounds([]));
  const bounds = changed.isValid() ? changed : all;
  if (bounds.isValid()) map.fitBounds(bounds, { maxZoom: 13, animate: false, padding: [24, 24] });
}

for (const tile of tiles) {
  const [[west, south, east, north], state] = tile;
  const shape = L.rectangle([[south, west], [north, east]], STYLES[state]).addTo(layers[state]);
  shapes.set(String(tile[0]), Object.assign(shape, { tile }));
}
for (const [lat, lon, name] of stations) {
  L.circleMarker([lat, lon], STYLES.station).bindTooltip(() => asText(name)).addTo(layers.station);
}

const open = (shape) => map.openPopup(popup(shape.tile), shape.getBounds().getCenter());
const sizeStations = () => layers.station.invoke("setRadius", Math.max(1, map.getZoom() - 7.5));
paint();
showWhatMatters();
sizeStations();
map.on("zoomend", sizeStations);
for (const layer of Object.values(layers)) layer.on("click", ({ propagatedFrom }) => propagatedFrom.tile && open(propagatedFrom)).addTo(map);

document.addEventListener("theme:changed", paint);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", paint);
document.addEventListener("click", ({ target }) => {
  const shape = shapes.get(target.dataset.showTile?.split(",").map(Number).join());
  if (!shape) return;
  map.fitBounds(shape.getBounds(), { maxZoom: 14, animate: false });
  map.getContainer().scrollIntoView({ block: "nearest" });
  open(shape);
});
