// The names on the map: of those that the tiles bring, the most important ones that have room.

const ORDER = ["city", "town", "village", "suburb", "ref", "hamlet", "street", "kilometre", "number", "object"];
const LETTER_PIXELS = { city: 8.5, town: 8.5, village: 7.4 };
const MOST = 300;
// The same text is not repeated within this many pixels.
const REPEAT_PIXELS = 280;

export function showLabels(map, tiles) {
  const pane = map.getPane("labels") ?? map.createPane("labels");
  pane.style.zIndex = 350;
  pane.ariaHidden = "true";
  let frame;
  const later = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => pane.replaceChildren(...placed(map, tiles).map(element)));
  };
  return L.layerGroup()
    .on("add", () => [map.on("moveend", later), tiles.on("painted", later)])
    .on("remove", () => map.off("moveend", later));
}

function placed(map, tiles) {
  const view = map.getBounds().pad(0.1);
  const candidates = tiles
    .labels(Math.round(map.getZoom()))
    .filter(([, , lat, lon]) => view.contains([lat, lon]))
    .sort((a, b) => ORDER.indexOf(a[0]) - ORDER.indexOf(b[0]) || (b[5] ?? 0) - (a[5] ?? 0) || a[2] - b[2]);
  const kept = [];
  for (const [kind, text, lat, lon, angle] of candidates) {
    const label = measured(kind, text, map.latLngToLayerPoint([lat, lon]), angle);
    if (kept.length < MOST && !kept.some((other) => collide(label, other))) kept.push(label);
  }
  return kept;
}

function measured(kind, text, { x, y }, angle) {
  const length = text.length * (LETTER_PIXELS[kind] ?? 6);
  const [across, down] = [Math.cos, Math.sin].map((side) => Math.abs(side((angle * Math.PI) / 180)));
  const air = kind === "number" ? 0 : kind === "street" ? 2 : 9;
  const [halfWidth, halfHeight] = [length * across + 12 * down, length * down + 12 * across].map((n) => n / 2 + air);
  return { kind, text, x, y, angle, halfWidth, halfHeight };
}

function collide(a, b) {
  const [dx, dy] = [Math.abs(a.x - b.x), Math.abs(a.y - b.y)];
  if (a.text === b.text && a.kind !== "number" && Math.hypot(dx, dy) < REPEAT_PIXELS) return true;
  return dx < a.halfWidth + b.halfWidth && dy < a.halfHeight + b.halfHeight;
}

function element({ kind, text, x, y, angle }) {
  const label = Object.assign(document.createElement("span"), { className: `map-label ${kind}`, textContent: text });
  label.style.transform = `translate(${x}px, ${y}px) translate(-50%, -50%) rotate(${angle}deg)`;
  return label;
}
