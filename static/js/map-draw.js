// Drawing a line or an area on the map into a hidden input, as a GeoJSON geometry. The page includes
// geo/_draw_head.html. Corners can be dragged at any time, and the input always holds what is shown.
// Its buttons carry `data-draw="polygon"` or `"polyline"`, `data-draw-finish` or `data-draw-clear`.
// With `several`, areas add up.

const STYLE = { className: "map-drawing", weight: 3, opacity: 1, fillOpacity: 0.15 };
const TOOLS = { polygon: "Polygon", polyline: "Polyline" };

export function drawInto(map, input, { several = false } = {}) {
  speakGerman();
  styleHandles();
  const shapes = L.featureGroup().addTo(map);
  let tool;

  function add(shape) {
    shape.addTo(shapes).on("edit", write);
    shape.editing.enable();
  }

  function start(name) {
    tool?.disable();
    tool = new L.Draw[TOOLS[name]](map, { shapeOptions: { ...STYLE }, showLength: false });
    tool.enable();
  }

  function write() {
    const parts = shapes.getLayers().map((shape) => shape.toGeoJSON().geometry);
    const joined = { type: `Multi${parts[0]?.type}`, coordinates: parts.map((part) => part.coordinates) };
    input.value = parts.length ? JSON.stringify(parts.length > 1 ? joined : parts[0]) : "";
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }

  map.on(L.Draw.Event.CREATED, ({ layer }) => {
    if (!several) shapes.clearLayers();
    add(layer);
    write();
  });
  shapesIn(input.value).forEach(add);
  if (shapes.getLayers().length) map.fitBounds(shapes.getBounds(), { animate: false, maxZoom: 16, padding: [24, 24] });

  // What has been clicked so far counts, also without the closing click.
  const finish = () => tool?.enabled() && tool.completeShape();
  input.form.addEventListener("submit", finish);
  document.addEventListener("click", ({ target: { dataset } }) => {
    if (dataset.draw) start(dataset.draw);
    if ("drawFinish" in dataset) finish();
    if ("drawClear" in dataset) {
      shapes.clearLayers();
      write();
    }
  });
}

function shapesIn(text) {
  try {
    const { type, coordinates } = JSON.parse(text);
    const parts = type.startsWith("Multi") ? coordinates : [coordinates];
    return parts.map((part) => L.GeoJSON.geometryToLayer({ type: type.replace("Multi", ""), coordinates: part }, { ...STYLE }));
  } catch {
    return [];
  }
}

function styleHandles() {
  const side = matchMedia("(pointer: coarse)").matches ? 20 : 11;
  const icon = L.divIcon({ className: "leaflet-editing-icon", iconSize: [side, side] });
  for (const tool of [L.Draw.Polyline, L.Edit.PolyVerticesEdit]) tool.mergeOptions({ icon, touchIcon: icon });
  // The handles answer to a pointer only, so they are no stops for the Tab key.
  L.Marker.addInitHook(function () {
    if (this.options.icon.options.className?.match(/leaflet-(editing-icon|mouse-marker)/)) this.options.keyboard = false;
  });
}

function speakGerman() {
  const { handlers } = L.drawLocal.draw;
  const [start, cont] = ["Den ersten Punkt anklicken.", "Den nächsten Punkt anklicken."];
  handlers.polygon.tooltip = { start, cont, end: "Zum Schließen den ersten Punkt anklicken." };
  handlers.polyline.tooltip = { start, cont, end: "Zum Beenden den letzten Punkt noch einmal anklicken." };
}
