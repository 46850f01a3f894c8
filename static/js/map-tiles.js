// Paints the tiles of geo/map_display/tiles.py on canvases, in the colours of map.css.

const PIXELS = 512;
const UNITS_PER_PIXEL = 2;
const RETRY_MS = 5000;
// From this zoom, roads are wide enough for an edge and a filling.
const CASED_FROM = 14;
// Bottom to top: the class, its colour and its width in pixels at zoom 15.
const ROADS = [
  ["track", "track", 1],
  ["service", "street", 1.8],
  ["pedestrian", "street", 1.8],
  ["living_street", "street", 3],
  ["residential", "street", 3.4],
  ["unclassified", "street", 3.6],
  ["link", "main", 3.4],
  ["tertiary", "main", 5],
  ["secondary", "main", 6],
  ["primary", "main", 7.5],
  ["trunk", "motorway", 6],
  ["motorway", "motorway", 7],
];
const COLOURS = ["casing", "street", "street-far", "main", "main-far", "motorway", "track", "boundary", "house"];

export function paintedTiles(map, url, options) {
  const layer = L.gridLayer({ tileSize: PIXELS, noWrap: true, updateWhenZooming: false, ...options });
  const tiles = new Set();
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  let colours = readColours(map.getContainer());

  function repaint() {
    colours = readColours(map.getContainer());
    for (const canvas of tiles) if (canvas.content) paint(canvas, colours);
  }

  async function load(canvas, address) {
    canvas.content = await fetch(address, { redirect: "error" }).then((answer) => answer.json()).catch(() => null);
    if (!tiles.has(canvas)) return;
    if (!canvas.content?.roads) {
      canvas.content = null;
      return void setTimeout(() => tiles.has(canvas) && load(canvas, address), RETRY_MS);
    }
    paint(canvas, colours);
    layer.fire("painted");
  }

  layer.createTile = (coords, done) => {
    const canvas = Object.assign(document.createElement("canvas"), { zoom: coords.z });
    canvas.width = canvas.height = Math.round(PIXELS * Math.min(devicePixelRatio, 2));
    tiles.add(canvas);
    load(canvas, L.Util.template(url, coords)).then(() => done(null, canvas));
    return canvas;
  };
  layer.labels = (zoom) => [...tiles].flatMap((tile) => (tile.zoom === zoom && tile.content?.labels) || []);
  layer.on("tileunload", ({ tile }) => tiles.delete(tile));
  document.addEventListener("theme:changed", repaint);
  scheme.addEventListener("change", repaint);
  layer.on("remove", () => {
    document.removeEventListener("theme:changed", repaint);
    scheme.removeEventListener("change", repaint);
  });
  return layer;
}

// A canvas cannot resolve `light-dark()`, so an element does it.
function readColours(container) {
  const probe = container.appendChild(document.createElement("span"));
  const colours = COLOURS.map((name) => {
    probe.style.color = `var(--map-${name})`;
    return [name, getComputedStyle(probe).color];
  });
  probe.remove();
  return Object.fromEntries(colours);
}

function paint(canvas, colours) {
  const { roads, boundaries, houses } = canvas.content;
  const pen = canvas.getContext("2d");
  const scale = canvas.width / PIXELS / UNITS_PER_PIXEL;
  pen.reset();
  pen.scale(scale, scale);
  pen.lineCap = pen.lineJoin = "round";

  stroke(pen, boundaries, colours.boundary, canvas.zoom < 11 ? 0.35 : canvas.zoom < 13 ? 0.7 : 1.2);
  const side = UNITS_PER_PIXEL * 2.6 * 1.55 ** (canvas.zoom - 15);
  pen.fillStyle = colours.house;
  for (const [x, y] of houses) pen.fillRect(x - side / 2, y - side / 2, side, side);

  const cased = canvas.zoom >= CASED_FROM;
  const growth = (cased ? 1.45 : 1.27) ** (canvas.zoom - 15) * (cased ? 1 : 0.75);
  for (const [name, colour, width] of cased ? ROADS : []) {
    if (colour !== "track") stroke(pen, roads[name], colours.casing, width * growth + 1.6);
  }
  for (const [name, colour, width] of ROADS) {
    const shade = (!cased && colours[`${colour}-far`]) || colours[colour];
    stroke(pen, roads[name], shade, Math.max(width * growth, 0.8));
  }
}

function stroke(pen, lines = [], colour, pixels) {
  pen.beginPath();
  for (const line of lines) {
    pen.moveTo(line[0], line[1]);
    for (let i = 2; i < line.length; i += 2) pen.lineTo(line[i], line[i + 1]);
  }
  pen.strokeStyle = colour;
  pen.lineWidth = pixels * UNITS_PER_PIXEL;
  pen.stroke();
}
