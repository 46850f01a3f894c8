// Drawing the area or the water of a Sonderalarmierungsordnung.
import { drawInto } from "./map-draw.js";
import { createMap } from "./map.js";

const element = document.getElementById("map");
const input = document.getElementById("id_geometry");
const map = createMap(element, { keyboard: true });
const { centre } = element.parentElement.dataset;

if (centre) map.setView(centre.split(",").map(Number), 14, { animate: false });
drawInto(map, input);

// The checks listen for "input".
input.addEventListener("change", () => input.dispatchEvent(new Event("input", { bubbles: true })));
