// The dispatcher's console. The map comes last and by itself: a fault in it must not stop an alarm.
import "./actions.js";
import "./answers.js";
import "./dialogs.js";
import "./fields.js";
import "./keys.js";
import "./room.js";
import "./sound.js";
import { refresh } from "../live.js";
import { announceMode } from "./call.js";
import { restore } from "./draft.js";
import { showIncident } from "./middle.js";
import { followInput } from "./proposal.js";

const linkedIncident = new URLSearchParams(location.search).get("einsatz");
restore();
announceMode();
history.replaceState(null, "", location.pathname);
if (/^\d+$/.test(linkedIncident)) showIncident(linkedIncident);
followInput();
refresh();
import("./routes.js").then(followInput);
