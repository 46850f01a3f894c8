// Room goes to what is in use: the board gets the height that it can fill and the call can spare.
import { isEmpty } from "./draft.js";
import { showsProposal } from "./middle.js";
import { isAiming } from "./steady.js";

// In rem: an empty board, and the call form without its suggestions.
const LEAST_BOARD = 9;
const LEAST_CALL = 19;
// The board's share while a call or an incident is worked on.
const BESIDE_WORK = 0.34;
const work = document.getElementById("work");
const pane = document.getElementById("board-pane");

function fit() {
  if (isAiming()) return;
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const frame = pane.offsetHeight - pane.querySelector(".body").clientHeight;
  const wanted = frame + document.getElementById("board").offsetHeight + rem;
  const most = isEmpty() && showsProposal() ? work.clientHeight - LEAST_CALL * rem : work.clientHeight * BESIDE_WORK;
  const height = `${Math.round(Math.max(LEAST_BOARD * rem, Math.min(wanted, most)))}px`;
  if (work.style.getPropertyValue("--board") !== height) work.style.setProperty("--board", height);
}

for (const type of ["board:shown", "proposal:shown", "incident:shown"]) document.addEventListener(type, fit);
setInterval(fit, 300);
