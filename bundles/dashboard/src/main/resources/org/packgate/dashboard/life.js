// Measured health, and the forecast's fan down to the end of life.
import { fixed, known, percent } from "./web/format.js";
import { byId, fill } from "./web/parts.js";
import { plot } from "./web/plot.js";
/** @import { Life, View } from "./shapes.js" */
/** @typedef {[cycle: number, soh: number][]} Path */

const draw = plot(byId("life-plot"), {
  lines: [
    { label: "at best", colour: "--violet", look: "edge", joined: true },
    { label: "at worst", colour: "--violet", look: "edge", joined: true },
    { label: "forecast", colour: "--violet", look: "dashed", joined: true },
    { label: "measured", colour: "--muted", look: "dots" },
    { label: "estimate", colour: "--good", joined: true },
  ],
  band: [1, 2],
  x: (cycle) => fixed(cycle, cycle < 10 && !Number.isInteger(cycle) ? 1 : 0),
  y: (soh) => fixed(soh, 1, "%"),
  leastSpan: 6,
  empty: "Capacity is measured over deep charges and discharges. None has been seen yet.",
});

/** @type {(path: Path, cycle: number) => number | null} Level past its end. */
function along(path, cycle) {
  if (!path.length || cycle < path[0][0]) return null;
  const next = path.findIndex(([at]) => at > cycle);
  if (next < 0) return path[path.length - 1][1];
  const [[x0, y0], [x1, y1]] = [path[next - 1], path[next]];
  return y0 + ((y1 - y0) * (cycle - x0)) / (x1 - x0);
}

/** @type {(life: Life | undefined) => Path[]} The latest, the earliest and the median way down. */
const fan = (life) =>
  [3, 2, 1].map((column) =>
    (life?.band ?? []).flatMap((level) => {
      const cycle = level[column];
      return known(cycle) ? [/** @type {Path[0]} */ ([cycle, 100 * level[0]])] : [];
    }),
  );

/** @type {View} */
export function showLife(
  { life },
  { soh_history: past = { cycle: [], measured: [], estimated: [] } },
) {
  const [best, worst, median] = fan(life);
  const end = median.at(-1)?.[0] ?? Infinity;
  // A far upper end would squeeze the history into a corner.
  const edge = Math.min(1.6 * end, best.at(-1)?.[0] ?? end);
  const ahead = median.length
    ? [
        ...[...best, ...worst, ...median].map(([cycle]) => cycle).filter((cycle) => cycle < edge),
        edge,
      ]
    : [];
  const cycles = [...new Set([...past.cycle, ...ahead])].sort((a, b) => a - b);
  /** @type {(values: number[]) => (number | null)[]} */
  const column = (values) =>
    cycles.map((cycle) =>
      past.cycle.includes(cycle) ? 100 * values[past.cycle.lastIndexOf(cycle)] : null,
    );
  draw([
    cycles,
    cycles.map((cycle) => along(best, cycle)),
    cycles.map((cycle) => along(worst, cycle)),
    cycles.map((cycle) => (cycle <= end ? along(median, cycle) : null)),
    column(past.measured),
    column(past.estimated),
  ]);
  const threshold = life?.band.at(-1)?.[0];
  fill(
    "life-note",
    [
      cycles.length > 0 && "Capacity in % of rated, by full cycles.",
      known(threshold) &&
        `End of life (${percent(threshold, 0)}) near cycle ${fixed(life?.eol_cycle)}.`,
      life?.note && `Note: ${life.note}`,
    ]
      .filter(Boolean)
      .join(" "),
  );
}
