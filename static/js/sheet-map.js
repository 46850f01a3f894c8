// Shows where the entries of a Sonderalarmierungsordnung lie.
import { asText, createMap } from "./map.js";

const STYLE = { className: "map-drawing", weight: 3, fillOpacity: 0.15 };
const map = createMap(document.getElementById("map"), { scrollWheelZoom: false });
const entries = L.geoJSON(JSON.parse(document.getElementById("drawings").textContent), {
  style: STYLE,
  pointToLayer: (feature, point) => L.circleMarker(point, STYLE),
  onEachFeature: ({ properties }, layer) => layer.bindTooltip(asText(properties.name), { permanent: true }),
});

map.fitBounds(entries.getBounds(), { animate: false, maxZoom: 16, padding: [24, 24] });
entries.addTo(map);
