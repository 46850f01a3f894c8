// Puts the parts of the feed where they belong: status line, board and tasks.
import { renderWith } from "../live.js";
import { morph } from "../morph.js";
import { setServerTime, tick } from "./clock.js";
import { steadily } from "./steady.js";

export const feed = document.getElementById("feed");
const shown = new Map();

function showPart(element, html, state) {
  steadily(element, html, () => {
    const focused = element.contains(document.activeElement) && document.activeElement;
    morph(element, html);
    // A row that moved, or a button that is gone, must not drop the keyboard out of the list.
    if (focused && !element.contains(document.activeElement)) {
      (focused.isConnected ? focused : element.closest(".body"))?.focus({ preventScroll: true });
    }
    tick();
    if (element.id === "board") document.dispatchEvent(new CustomEvent("board:shown", { detail: state }));
  });
}

renderWith(feed, (_, text) => {
  const state = JSON.parse(text);
  setServerTime(state.now);
  for (const [id, html] of Object.entries(state.parts)) {
    const element = document.getElementById(id);
    if (element && shown.get(id) !== html) showPart(element, html, state);
    shown.set(id, html);
  }
  document.getElementById("task-count").classList.toggle("urgent", state.urgent.length > 0);
  document.dispatchEvent(new CustomEvent("feed:shown", { detail: state }));
});
