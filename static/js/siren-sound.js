// The panel's loudspeaker: a motor siren, a pager's beeps and a voice. Browsers allow sound only after a click.

const FULL_HERTZ = 420;
const WAIL_SECONDS = 4;
let audio, motor, volume;

export function switchOn() {
  if (!audio) {
    audio = new AudioContext();
    motor = new OscillatorNode(audio, { type: "sawtooth", frequency: 40 });
    volume = new GainNode(audio, { gain: 0 });
    motor.connect(new BiquadFilterNode(audio, { frequency: 1400 })).connect(volume).connect(audio.destination);
    motor.start();
  }
  audio.resume();
}

export function switchOff() {
  audio?.suspend();
  window.speechSynthesis?.cancel();
}

// A wailing tone is the motor switched on and off in turn.
export function driveSiren(sounding, wailing, elapsed) {
  if (audio?.state !== "running") return;
  const powered = sounding && !(wailing && elapsed % WAIL_SECONDS >= WAIL_SECONDS / 2);
  const loudness = window.speechSynthesis?.speaking ? 0.04 : 0.16;
  motor.frequency.setTargetAtTime(powered ? FULL_HERTZ : 40, audio.currentTime, powered ? 0.7 : 2.5);
  volume.gain.setTargetAtTime(sounding ? loudness : 0, audio.currentTime, sounding ? 0.3 : 1.2);
}

export function beep() {
  if (audio?.state !== "running") return;
  const quiet = new GainNode(audio, { gain: 0.04 });
  quiet.connect(audio.destination);
  for (const offset of [0, 0.2, 0.4, 0.9, 1.1, 1.3]) {
    const tone = new OscillatorNode(audio, { type: "square", frequency: 2400 });
    tone.connect(quiet);
    tone.start(audio.currentTime + offset);
    tone.stop(audio.currentTime + offset + 0.1);
  }
}

export function speak(text) {
  if (!window.speechSynthesis) return;
  const utterance = new SpeechSynthesisUtterance(text);
  utterance.lang = "de-AT";
  // A voice of this computer works with the internet down, and tells nobody the address.
  utterance.voice = speechSynthesis.getVoices().find((voice) => voice.localService && voice.lang.startsWith("de")) ?? null;
  speechSynthesis.cancel();
  speechSynthesis.speak(utterance);
}
