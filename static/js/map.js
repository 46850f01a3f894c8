// The map, drawn from the imported data. A page includes geo/map_display/_map_head.html and
// calls `createMap`.
// `map.ready` resolves once the region is known, and `map.showRegion()` goes back to the whole of it.
import { showLabels } from "./map-labels.js";
import { paintedTiles } from "./map-tiles.js";

const STATE_URL = document.querySelector("meta[name=map-state]").content;
const FRESH_MS = 8000;
const POLL_MS = 30000;

// Leaflet places a marker in three dimensions, which makes it a layer of its own. With a storm's hundreds,
// the browser would sort them all anew for each letter typed.
const place = L.Marker.prototype._setPos;
L.Marker.include({
  _setPos(at) {
    place.call(this, at);
    if (this._icon) this._icon.style.transform = `translate(${at.x}px, ${at.y}px)`;
  },
});

export function createMap(element, options = {}) {
  const map = L.map(element, {
    center: [47.5, 16.5],
    zoom: 8,
    minZoom: 5,
    maxZoom: 19,
    zoomSnap: 0.25,
    zoomControl: false,
    // With keys of its own, a click on the map would take the cursor out of the field being typed in.
    keyboard: false,
    fadeAnimation: false,
    ...options,
  });
  map.attributionControl.setPrefix(false);
  L.control.zoom({ zoomInTitle: "Vergrößern", zoomOutTitle: "Verkleinern" }).addTo(map);
  L.control.scale({ imperial: false }).addTo(map);
  new ResizeObserver(() => map.invalidateSize()).observe(element);
  map.ready = followState(map);
  return map;
}

// Leaflet takes strings as HTML.
export function asText(text) {
  return Object.assign(document.createElement("span"), { textContent: text });
}

function followState(map) {
  let shown = {};
  let ground;
  let moved = false;
  let fetchedAt = 0;
  const closures = L.layerGroup().addTo(map);
  map.once("movestart viewreset", () => (moved = true));
  map.showRegion = () => shown.bounds && map.fitBounds(shown.bounds, { animate: false, padding: [8, 8] });
  map.showClosure = (id) => {
    const lines = shown.closures?.find((closure) => closure.id === id)?.lines;
    if (lines?.length) map.fitBounds(lines.flat(), { maxZoom: 16 });
  };

  async function refresh() {
    if (Date.now() - fetchedAt < FRESH_MS) return;
    fetchedAt = Date.now();
    const state = await fetch(STATE_URL, { redirect: "error" }).then((answer) => answer.json()).catch(() => null);
    if (!state?.tiles) return;
    const before = shown;
    shown = state;
    if (!moved) map.showRegion();
    if (state.tiles !== before.tiles) {
      ground?.remove();
      ground = groundOf(map, state).addTo(map);
    }
    if (JSON.stringify(state.closures) !== JSON.stringify(before.closures)) drawClosures(closures, state.closures);
  }

  document.addEventListener("live:changed", refresh);
  setInterval(refresh, POLL_MS);
  return refresh();
}

function groundOf(map, state) {
  const attribution = asText([...state.credits, state.tileCredit].filter(Boolean).join(" · ")).innerHTML;
  const painted = paintedTiles(map, state.tiles, { attribution });
  if (!state.tileServer) return L.layerGroup([painted, showLabels(map, painted)]);
  // The painted roads lie underneath, and show wherever the tile server does not answer.
  const served = L.tileLayer(state.tileServer, { maxZoom: 19, zIndex: 2, referrerPolicy: "origin" });
  return L.layerGroup([painted, served]);
}

function drawClosures(layer, closures) {
  layer.clearLayers();
  const icon = L.divIcon({ className: "map-closure-sign", iconSize: [17, 17] });
  for (const { text, lines } of closures.filter(({ lines }) => lines.length)) {
    const line = L.polyline(lines, { className: "map-closure", weight: 5, dashArray: "2 8" });
    const sign = L.marker(line.getBounds().getCenter(), { icon, keyboard: false });
    for (const part of [line, sign]) part.bindTooltip(asText(text)).addTo(layer);
  }
}
