// A live update never shifts a button under the pointer: the list moves around the button instead.

// A pointer that has rested this long, or has just clicked, is not aiming at anything.
const AIM_MS = 10000;
const AFTER_CLICK_MS = 500;
const postponed = new Map();
const shifted = new Set();
let aimingUntil = 0;
let clickedAt = 0;
let pressed = null;
let overButton = false;

const aimedAt = (region) => Date.now() < aimingUntil && region.querySelector("button[id]:hover");

// Not by `:hover`, which a row loses for a moment when it is moved.
export const isAiming = () => Date.now() < aimingUntil && overButton;
export const forgetPostponed = (region) => postponed.delete(region);

export function steadily(region, html, update) {
  forgetPostponed(region);
  const button = aimedAt(region);
  const stays = button && (html.includes(`id="${button.id}"`) || html.includes(`id="${button.closest("li")?.id}" data-same`));
  if (button && !stays) return void postponed.set(region, [html, update]);
  const before = button && button.getBoundingClientRect().top;
  update();
  const scroller = button && button.closest(".body");
  if (!scroller) return;
  const drift = () => button.getBoundingClientRect().top - before;
  scroller.scrollTop += drift();
  if (Math.abs(drift()) < 1) return;
  const content = scroller.firstElementChild;
  // The list keeps its height, or a scrolled one would spring back.
  const shift = parseFloat(content.style.marginBlockStart || 0) - drift();
  content.style.marginBlock = `${shift}px ${Math.max(0, -shift)}px`;
  shifted.add(content);
}

function letGo() {
  for (const [region, [html, update]] of [...postponed]) steadily(region, html, update);
  for (const content of shifted) {
    if (Date.now() < aimingUntil && content.parentElement?.matches(":hover")) continue;
    content.style.marginBlock = "";
    shifted.delete(content);
  }
}

// The second half of a double click must not land on whatever the first put in the button's place.
function dropStrayClick(event) {
  const control = event.target.closest("button, a, input");
  if (event.detail === 1) pressed = control;
  if (event.detail < 2 || control === pressed) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}

for (const type of ["mousedown", "click"]) addEventListener(type, dropStrayClick, { capture: true });
document.addEventListener("pointermove", ({ target }) => {
  overButton = Boolean(target.closest?.("#work :is(button, summary)"));
  if (Date.now() - clickedAt > AFTER_CLICK_MS) aimingUntil = Date.now() + AIM_MS;
});
document.addEventListener("click", () => {
  clickedAt = Date.now();
  aimingUntil = clickedAt + AFTER_CLICK_MS;
});
setInterval(letGo, 100);
