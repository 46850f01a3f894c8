// The pages for closures and areas: a form beside the map that it draws on.
import { drawInto } from "./map-draw.js";
import { createMap } from "./map.js";

const map = createMap(document.getElementById("map"), { keyboard: true });
const form = document.querySelector("form[data-drawing]");

if (form?.dataset.centre) map.setView(form.dataset.centre.split(",").map(Number), 14, { animate: false });
if (form) drawInto(map, form.elements.shape, { several: "several" in form.dataset });

document.addEventListener("click", ({ target: { dataset } }) => {
  if (dataset.showClosure) map.showClosure(Number(dataset.showClosure));
});
