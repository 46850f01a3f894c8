// Runs the siren's timeline between two fetches of the panel, and its sound on request.
import { refreshRegion } from "./live.js";
import { beep, driveSiren, speak, switchOff, switchOn } from "./siren-sound.js";

const TICK_MS = 100;
const ANSWER_MS = 8000;
const region = document.getElementById("sses");
const soundSwitch = document.getElementById("sound");
const answer = document.getElementById("answer");
const heard = new Set();
let signal = null;
let soundIsOn = false;
let answerTimer;

// Counted from the server's figure, so that a wrong clock on this computer does not matter.
function readSignal() {
  const { key, elapsed, seconds, tones, wailing } = document.getElementById("siren").dataset;
  if (key === signal?.key) return;
  signal = key && {
    key,
    startedAt: performance.now() - elapsed * 1000,
    seconds: Number(seconds),
    tones: tones.trim().split(" ").map((tone) => tone.split("-").map(Number)),
    wailing: wailing !== undefined,
  };
}

function tick() {
  const elapsed = signal ? (performance.now() - signal.startedAt) / 1000 : 0;
  const sounding = Boolean(signal?.tones.some(([start, end]) => start <= elapsed && elapsed < end));
  region.dataset.phase = sounding ? "tone" : "still";
  driveSiren(sounding, signal?.wailing, elapsed);
  if (!signal) return;
  region.style.setProperty("--progress", `${Math.min(100, (100 * elapsed) / signal.seconds)}%`);
  const remaining = region.querySelector("[data-remaining]");
  if (remaining) remaining.textContent = `· noch ${Math.max(0, Math.ceil(signal.seconds - elapsed))} s`;
  if (elapsed > signal.seconds && !signal.ended) {
    signal.ended = true;
    refreshRegion(region);
  }
}

function unheard(attribute) {
  const fresh = [...region.querySelectorAll(`[${attribute}]`)].filter((each) => !heard.has(each.getAttribute(attribute)));
  for (const each of fresh) heard.add(each.getAttribute(attribute));
  return fresh[0];
}

function takeState() {
  readSignal();
  tick();
  const [call, text] = [unheard("data-call"), unheard("data-version")];
  if (soundIsOn && call) beep();
  if (soundIsOn && text) speak(text.dataset.spoken);
}

function showAnswer({ detail }) {
  clearTimeout(answerTimer);
  if (detail.successful) answerTimer = setTimeout(() => answer.replaceChildren(), ANSWER_MS);
  else answer.innerHTML = '<p class="notice error">Der Server hat die Taste nicht angenommen. Bitte noch einmal drücken.</p>';
  refreshRegion(region);
}

soundSwitch.addEventListener("click", () => {
  soundIsOn = !soundIsOn;
  soundSwitch.textContent = soundIsOn ? "Ton ausschalten" : "Ton einschalten";
  (soundIsOn ? switchOn : switchOff)();
});
region.addEventListener("click", ({ target }) => {
  if (target.closest("[data-speak]")) speak(target.closest("[data-spoken]").dataset.spoken);
});
region.addEventListener("live:updated", takeState);
document.addEventListener("htmx:afterRequest", showAnswer);
takeState();
setInterval(tick, TICK_MS);
