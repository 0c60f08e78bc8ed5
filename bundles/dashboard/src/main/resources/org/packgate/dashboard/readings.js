// Voltage, current and temperature, over sample time.
import { choice } from "./choice.js";
import { fixed } from "./web/format.js";
import { byId, fill, value } from "./web/parts.js";
import { plot } from "./web/plot.js";
/** @import { History, Status } from "./shapes.js" */

const SPANS = new Map([
  ["10 min", 600],
  ["2 h", 7200],
  ["24 h", 86400],
  ["7 days", 604800],
]);
/** The least real time that a reading should take to cross a plot. */
const CROSSING_SECONDS = 45;
const SPEED_LOOKS = 10;

/** @type {(seconds: number) => string} */
function before(seconds) {
  if (seconds === 0) return "last";
  const [size, unit] =
    seconds <= -86400
      ? [86400, "d"]
      : seconds <= -3600
        ? [3600, "h"]
        : seconds <= -60
          ? [60, "min"]
          : [1, "s"];
  return fixed(seconds / size, seconds % size ? 1 : 0, unit);
}

const signals = /** @type {const} */ ([
  ["voltage", "voltage_v", "V", "--blue", 0.1],
  ["current", "current_a", "A", "--violet", 2],
  ["temperature", "temperature_c", "°C", "--orange", 4],
]).map(([id, key, unit, colour, leastSpan]) => {
  /** @type {(y: number | null | undefined) => string} */
  const text = (y) => fixed(y, unit === "V" && (y ?? 0) < 60 ? 2 : 1, unit);
  const xSteps = [
    1, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 43200, 86400, 172800, 259200,
  ];
  return {
    id,
    key,
    text,
    draw: plot(byId(`${id}-plot`), {
      lines: [{ label: id, colour }],
      x: before,
      y: text,
      xSteps,
      leastSpan,
    }),
  };
});

/** @type {number | undefined} */
let chosen;
choice("spans", ["Auto", ...SPANS.keys()], (label) => (chosen = SPANS.get(label)));

/** @type {{real: number, sample: number}[]} */
let looks = [];
let fitting = 600;

/** The span to ask for. "Auto" is longer when a simulation or a log plays fast. */
export const span = () => chosen ?? fitting;

/** @type {(sample: number) => void} */
function fitSpan(sample) {
  looks = [...looks.slice(1 - SPEED_LOOKS), { real: performance.now() / 1000, sample }];
  // The median step, since one jump is a gap or a parked car's slow sample.
  const speeds = looks
    .slice(1)
    .map((look, i) => (look.sample - looks[i].sample) / (look.real - looks[i].real));
  const speed = speeds.sort((a, b) => a - b)[(speeds.length - 1) >> 1];
  if (speed > 0)
    fitting =
      [...SPANS.values()].find((seconds) => seconds >= speed * CROSSING_SECONDS) ??
      Math.max(...SPANS.values());
}

/** @type {(status: Status, history: History) => void} */
export function showReadings(status, history) {
  const last = history.elapsed_s.at(-1);
  if (last !== undefined) fitSpan(last);
  const seconds = history.elapsed_s.map((time) => time - (last ?? 0));
  for (const { id, key, text, draw } of signals) {
    fill(id, value(text(status[key])));
    draw([seconds, history[key]]);
  }
}
