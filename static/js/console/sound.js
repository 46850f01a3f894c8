// One soft tone for a new task. An urgent one has three, and repeats until it is dealt with.

const REPEAT_MS = 20000;
const audio = new AudioContext();
const hint = document.getElementById("sound-off");
let known = null;
let knownUrgent = new Set();
let warnedAt = 0;

function play(...pitches) {
  if (audio.state !== "running") return;
  pitches.forEach((frequency, index) => {
    const start = audio.currentTime + index * 0.22;
    const tone = new OscillatorNode(audio, { frequency });
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain.setValueAtTime(0.25, start).exponentialRampToValueAtTime(0.001, start + 0.2);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + 0.2);
  });
}

document.addEventListener("feed:shown", ({ detail: { tasks, urgent } }) => {
  // Browsers keep a page silent until it has been touched.
  hint.hidden = audio.state === "running";
  if (urgent.some((id) => !knownUrgent.has(id)) || (urgent.length && Date.now() - warnedAt > REPEAT_MS)) {
    warnedAt = Date.now();
    play(880, 1175, 880);
  } else if (known && tasks.some((id) => !known.has(id))) {
    play(660);
  }
  known = new Set(tasks);
  knownUrgent = new Set(urgent);
});

for (const type of ["keydown", "pointerdown"]) {
  document.addEventListener(type, () => audio.state === "running" || audio.resume().then(() => (hint.hidden = true)));
}
