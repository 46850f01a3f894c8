// Puts the parts of the feed where they belong: status line, board and tasks.
import { refreshRegion, renderWith } from "../live.js";
import { morph } from "../morph.js";
import { setServerTime, tick } from "./clock.js";
import { forgetPostponed, steadily } from "./steady.js";

const CROWD = 12;
export const feed = document.getElementById("feed");
const shownParts = new Map();
// The server sends a list as its difference to the version on the screen.
const versions = { board: "", tasks: "" };

function query() {
  const filter = new FormData(document.getElementById("board-filter") ?? undefined);
  return `?${new URLSearchParams([...filter, ...Object.entries(versions)])}`;
}

function showList(id, { version, base, html }) {
  if (base !== versions[id]) return void refreshRegion(feed, { afresh: true });
  const list = document.getElementById(id);
  if (version === base) return forgetPostponed(list);
  steadily(list, html, () => {
    const focused = list.contains(document.activeElement) && document.activeElement;
    morph(list, html);
    list.classList.toggle("crowded", list.childElementCount > CROWD);
    versions[id] = version;
    // A row that moved, or a button that is gone, must not drop the keyboard out of the list.
    if (focused && !list.contains(document.activeElement)) {
      (focused.isConnected ? focused : list.closest(".body")).focus({ preventScroll: true });
    }
    tick();
    document.dispatchEvent(new Event(`${id}:shown`));
  });
}

function render(_, text) {
  const state = JSON.parse(text);
  setServerTime(state.now);
  for (const [id, html] of Object.entries(state.parts)) {
    const element = document.getElementById(id);
    if (element && shownParts.get(id) !== html) morph(element, html);
    shownParts.set(id, html);
  }
  for (const [id, list] of Object.entries(state.lists)) showList(id, list);
  document.getElementById("task-count").classList.toggle("urgent", state.urgent.length > 0);
  document.dispatchEvent(new CustomEvent("feed:shown", { detail: state }));
}

renderWith(feed, render, query);
