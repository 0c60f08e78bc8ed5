// One vehicle's figures and plots.
import { showCards } from "./cards.js";
import { banner, brokerBanner, query, serverLost, stateBadge } from "./common.js";
import { duration, fixed, known, percent, times } from "./web/format.js";
import { bar, byId, fill, tile, value } from "./web/parts.js";
import { plot } from "./web/plot.js";
import { getJson, poll } from "./web/poll.js";

/** @typedef {import("./cards.js").Details} Details */

const SIGNALS = [
  {
    box: "charge",
    key: "StateOfCharge.Current",
    unit: "%",
    digits: 1,
    colour: "--good",
    leastSpan: 5,
    edges: ["StateOfCharge.High", "StateOfCharge.Low"],
  },
  {
    box: "current",
    key: "CurrentCurrent",
    unit: "A",
    digits: 1,
    colour: "--violet",
    leastSpan: 2,
    edges: [],
  },
  {
    box: "voltage",
    key: "CurrentVoltage",
    unit: "V",
    digits: 2,
    colour: "--blue",
    leastSpan: 0.2,
    edges: [],
  },
  {
    box: "temperature",
    key: "Temperature.Average",
    unit: "°C",
    digits: 1,
    colour: "--orange",
    leastSpan: 4,
    edges: [],
  },
];
const DOUBTS = {
  live: "",
  unknown: "",
  stale: "No new record has come for too long. These figures are old.",
  offline: "The vehicle is offline. These are its last figures.",
  unconfirmed:
    "No record has come since this server started. These figures are those that the broker kept.",
};

const id = new URLSearchParams(location.search).get("id") ?? "";
const drawCells = plot(byId("cells"), {
  lines: [{ label: "From the mean", colour: "--blue", look: "bars" }],
  x: (cell) => (cell < 1 ? "" : `#${cell}`),
  y: (millivolts) => fixed(millivolts, 0, "mV"),
  xSteps: [1, 2, 5, 10, 20, 50, 100, 200],
  xMargin: 0.6,
  leastSpan: 10,
  empty: "No cell voltages",
});
/** @type {{dated: boolean, draw: ReturnType<typeof plot>[]} | undefined} */
let plots;

/** @type {(seconds: number) => string} */
function elapsed(seconds) {
  const days = Math.floor(seconds / 86400);
  return (days ? `${days}d ` : "") + new Date((seconds % 86400) * 1000).toISOString().slice(11, 16);
}

/** @type {(vehicle: Details, state: Record<string, any>) => void} */
function showPlots({ history }, state) {
  const dated = !history.clock;
  if (plots?.dated !== dated) {
    const draw = SIGNALS.map(({ box, unit, digits, colour, leastSpan, edges }) => {
      const fresh = /** @type {HTMLElement} */ (byId(box).cloneNode(false));
      byId(box).replaceWith(fresh);
      return plot(fresh, {
        lines: [
          { label: box, colour },
          ...edges.map(() => ({ label: "", colour, look: /** @type {const} */ ("edge") })),
        ],
        y: (y) => fixed(y, digits, unit),
        band: edges.length ? [2, 3] : undefined,
        leastSpan,
        ...(!dated && {
          x: elapsed,
          xSteps: [
            60, 120, 300, 600, 1800, 3600, 10800, 21600, 43200, 86400, 172800, 604800, 2592000,
          ],
        }),
        empty: "No records since this server started",
      });
    });
    plots = { dated, draw };
  }
  SIGNALS.forEach(({ box, key, unit, digits, edges }, i) => {
    fill(`${box}-now`, value(fixed(state[key], digits, unit)));
    plots?.draw[i]([history.time, history[key], ...edges.map((edge) => history[edge])]);
  });
}

/** @type {(volts: (number | null)[]) => void} */
function showCells(volts) {
  const read = volts.filter(known);
  const mean = read.reduce((sum, each) => sum + each, 0) / read.length;
  const [low, high] = [Math.min(...read), Math.max(...read)];
  fill(
    "cells-now",
    read.length > 0 &&
      `${fixed(low, 3, "V")} (#${volts.indexOf(low) + 1}) to ${fixed(high, 3, "V")} (#${volts.indexOf(high) + 1})`,
  );
  drawCells([
    volts.map((_, i) => i + 1),
    volts.map((each) => (known(each) ? 1000 * (each - mean) : null)),
  ]);
}

/** @type {(vehicle: Details, state: Record<string, any>) => void} */
function showTiles(vehicle, state) {
  const [low, high] = [
    times(state["StateOfCharge.Low"], 0.01),
    times(state["StateOfCharge.High"], 0.01),
  ];
  const fewest = state["RemainingLife.CyclesLow"];
  fill(
    "tiles",
    tile(
      "Charge",
      percent(vehicle.soc),
      bar(vehicle.soc, { low, high }),
      known(low) && `${percent(low, 0)} to ${percent(high, 0)}`,
    ),
    tile(
      "Health",
      percent(vehicle.soh),
      bar(vehicle.soh),
      known(vehicle.soh) ? "of the rated capacity" : "Not learned yet",
    ),
    tile(
      "Remaining life",
      fixed(vehicle.rul_cycles, 0, "cycles"),
      known(fewest)
        ? `${fixed(fewest)} to ${fixed(state["RemainingLife.CyclesHigh"])}`
        : !known(vehicle.rul_cycles) && "No forecast yet",
      known(vehicle.rul_days) && `About ${duration(times(vehicle.rul_days, 86400))}`,
    ),
    tile(
      "Last contact",
      duration(vehicle.contact_age_s),
      known(vehicle.contact_age_s) && "ago",
      known(vehicle.contact_age_s)
        ? ["Parked", "Driving", "Charging"][state.Activity]
        : "None since this server started",
    ),
  );
}

/** @type {(answer: {broker: import("./common.js").Broker, vehicle: Details | null}) => void} */
function show({ broker, vehicle }) {
  const doubt = vehicle ? DOUBTS[vehicle.condition] : "The broker has nothing from this vehicle.";
  fill("banners", brokerBanner(broker), doubt && banner("warn", doubt));
  fill("condition", stateBadge(vehicle?.condition ?? "unknown"));
  byId("vehicle").hidden = !vehicle;
  if (!vehicle) return;
  document.body.classList.toggle("stale", vehicle.condition !== "live");
  const state = vehicle.messages.state ?? {};
  const volts = state["CellVoltage.CellVoltages"];
  showTiles(vehicle, state);
  showPlots(vehicle, state);
  showCells(Array.isArray(volts) ? volts : []);
  showCards(vehicle);
}

document.title = `${id} · Packgate`;
fill("name", id);
byId("json").setAttribute("href", `api/vehicle${query(id)}`);
poll(() => getJson(`api/vehicle${query(id)}`), show, serverLost);
