// Keeps each `data-live="URL"` region current. The socket says only "changed", or "now" for an alarm. The
// state is fetched then, on every reconnect and after a few silent seconds; a banner shows when it could not be.
// Events on the document: "live:changed" before a fetch, "live:updated" (bubbling from the region) after.
import { morph } from "./morph.js";

const POLL_MS = 4000;
const STALE_MS = 9000;
// In a flood of changes, fetching after each would take the time that the server needs for alarms.
const GAP_MS = 400;
const banner = document.getElementById("live");
const fetching = new Map();
const shown = new WeakMap();
const renderers = new WeakMap();
const freshAt = new WeakMap();
const openedAt = Date.now();
let loggedOut = false;
let refreshedAt = -GAP_MS;
let poll = setTimeout(refresh, POLL_MS);

const regions = () => [...document.querySelectorAll("[data-live]")].filter((region) => region.dataset.live);

// For a region whose answer is more than HTML to morph into it. `query` is added to each request.
export function renderWith(region, render, query = () => "") {
  renderers.set(region, { render, query });
}

export function refresh() {
  clearTimeout(poll);
  poll = setTimeout(refresh, POLL_MS);
  refreshedAt = performance.now();
  document.dispatchEvent(new Event("live:changed"));
  regions().forEach(refreshRegion);
}

function refreshSoon() {
  clearTimeout(poll);
  const wait = refreshedAt + GAP_MS - performance.now();
  // Not by a timer unless it must: a tab in the background runs timers late.
  if (wait > 0) poll = setTimeout(refresh, wait);
  else refresh();
}

// One request a region at a time, so that an old answer never wins and a flood costs one more fetch.
export async function refreshRegion(region, { afresh = false } = {}) {
  if (afresh) shown.delete(region);
  if (!region.dataset.live) freshAt.delete(region);
  else if (!freshAt.has(region)) freshAt.set(region, Date.now());
  if (fetching.has(region)) return void fetching.set(region, "again");
  do {
    fetching.set(region, "once");
    await load(region);
  } while (fetching.get(region) === "again");
  fetching.delete(region);
}

async function load(region) {
  const url = region.dataset.live;
  if (!url) return;
  const { render, query } = renderers.get(region) ?? { render: morph, query: () => "" };
  try {
    const response = await fetch(url + query(), { signal: AbortSignal.timeout(STALE_MS), redirect: "error" });
    loggedOut = response.status === 401;
    if (!response.ok) return;
    const html = await response.text();
    if (url !== region.dataset.live) return;
    if (shown.get(region) !== url + html) {
      shown.set(region, url + html);
      render(region, html);
      region.dispatchEvent(new Event("live:updated", { bubbles: true }));
    }
    freshAt.set(region, Date.now());
  } catch {
    // The banner says so once the region is stale.
  } finally {
    showStaleness();
  }
}

// By the oldest region: one that still answers must not vouch for one that does not.
function showStaleness() {
  const oldest = Math.min(Date.now(), ...regions().map((region) => freshAt.get(region) ?? openedAt));
  banner.hidden = !regions().length || (Date.now() - oldest < STALE_MS && !loggedOut);
  const since = new Date(oldest).toLocaleTimeString("de-AT", { timeZone: "Europe/Vienna" });
  const cause = loggedOut ? "Abgemeldet: Bitte die Seite neu laden und anmelden." : "Keine Verbindung zum Server.";
  const text = `${cause} Die Anzeige ist der Stand von ${since}.`;
  if (!banner.hidden && banner.textContent !== text) banner.textContent = text;
}

function connect() {
  const socket = new WebSocket(location.origin.replace("http", "ws") + banner.dataset.socket);
  const ping = setInterval(() => socket.readyState === WebSocket.OPEN && socket.send("ping"), 15000);
  socket.onopen = () => {
    document.body.dataset.socket = "open";
    refresh();
  };
  socket.onmessage = ({ data }) => ({ changed: refreshSoon, now: refresh })[data]?.();
  socket.onclose = () => {
    document.body.dataset.socket = "closed";
    clearInterval(ping);
    setTimeout(connect, 1500);
  };
}

connect();
setInterval(showStaleness, 1000);
