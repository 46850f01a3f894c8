// The wall display: the board, the tasks and the map, with nothing to press.
import "./feed.js";
import "./situation-map.js";
import { refresh } from "../live.js";

refresh();
