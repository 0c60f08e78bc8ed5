import { showCells } from "./cells.js";
import { showGateway } from "./gateway.js";
import { showLattice } from "./lattice.js";
import { showLife } from "./life.js";
import { showReadings, span } from "./readings.js";
import { showLost, showSummary } from "./summary.js";
import { getJson, poll } from "./web/poll.js";

poll(
  () =>
    Promise.all([
      getJson("api/status"),
      getJson("api/pack"),
      getJson(`api/history?span=${span()}`),
    ]),
  ([status, pack, history]) => {
    showReadings(status, history);
    for (const show of [showSummary, showLife, showCells, showLattice, showGateway])
      show(status, pack);
  },
  showLost,
);
