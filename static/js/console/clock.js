// The server's time, and the clock and countdowns that show it. The workstation's own clock may be wrong.

const WALL_CLOCK = new Intl.DateTimeFormat("de-AT", {
  timeZone: "Europe/Vienna", weekday: "short", hour: "2-digit", minute: "2-digit", second: "2-digit",
});
let offset = 0;

export const now = () => Date.now() / 1000 + offset;

export function setServerTime(seconds) {
  offset = seconds - Date.now() / 1000;
}

export function tick() {
  show(document.getElementById("clock"), WALL_CLOCK.format(now() * 1000).replace(".,", ""));
  for (const countdown of document.querySelectorAll("time[data-until]")) {
    const { from, until } = countdown.dataset;
    const left = Math.max(0, Math.ceil(until - now()));
    const text = `${String(Math.floor(left / 60)).padStart(2, "0")}:${String(left % 60).padStart(2, "0")}`;
    if (show(countdown, text)) countdown.style.setProperty("--left", `${Math.min(100, (100 * left) / (until - from))}%`);
  }
}

function show(element, text) {
  return element.textContent !== text && (element.textContent = text);
}

setInterval(tick, 250);
