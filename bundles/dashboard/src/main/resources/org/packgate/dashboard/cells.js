// A bar for each cell, as its distance from the mean, since the cells differ by very little.
import { choice } from "./choice.js";
import { fixed, known, times } from "./web/format.js";
import { byId, el, fill } from "./web/parts.js";
import { plot } from "./web/plot.js";
/** @import { Pack, Status, View } from "./shapes.js" */

/** @type {Record<string, {unit: string, digits: number, values: (status: Status, pack: Pack) => (number | null)[]}>} */
const VIEWS = {
  Voltage: {
    unit: "mV",
    digits: 0,
    values: (_, pack) => (pack.cell_volts ?? []).map((volts) => times(volts, 1000)),
  },
  Charge: {
    unit: "points",
    digits: 1,
    values: ({ cells }) => (cells?.soc_offsets ?? []).map((soc) => 100 * soc),
  },
  Capacity: {
    unit: "%",
    digits: 1,
    values: ({ cells }) => (cells?.capacities ?? []).map((share) => 100 * share),
  },
};

let view = VIEWS.Voltage;
let redraw = () => {};
choice("cell-views", Object.keys(VIEWS), (label) => {
  view = VIEWS[label];
  redraw();
});

const draw = plot(byId("cells-plot"), {
  lines: [
    { label: "against the mean", colour: "--blue", look: "bars" },
    { label: "weakest", colour: "--orange", look: "bars" },
    { label: "", colour: "--orange", look: "mark" },
  ],
  x: (cell) => (Number.isInteger(cell) && cell > 0 ? `#${cell}` : ""),
  y: (offset) => fixed(offset, view.digits, view.unit),
  xSteps: [1, 2, 4, 10, 20, 50, 100, 200, 500],
  xMargin: 0.7,
  leastSpan: 2,
  empty: "This needs a voltage for each cell, and there are none.",
});

/** @type {View} */
export function showCells(status, pack) {
  redraw = () => showCells(status, pack);
  const values = view.values(status, pack);
  const read = values.filter(known);
  const mean = read.reduce((sum, one) => sum + one, 0) / read.length;
  const offsets = values.map((one) => (known(one) ? one - mean : null));
  const weakest = status.cells?.weakest;
  const marked = offsets.map((offset, i) => (i + 1 === weakest ? offset : null));
  draw([
    values.map((_, i) => i + 1),
    offsets.map((offset, i) => (i + 1 === weakest ? null : offset)),
    marked,
    marked,
  ]);
  if (!read.length) return fill("cells-note");
  const [low, high] = [Math.min(...read), Math.max(...read)];
  fill(
    "cells-note",
    known(weakest) &&
      el(
        "span",
        { class: "key weakest" },
        `Cell ${weakest} of ${fixed(values.length)} is the weakest. `,
      ),
    `In ${view.unit} against the mean${view === VIEWS.Voltage ? ` of ${fixed(mean / 1000, 3, "V")}` : ""}; spread ${fixed(high - low, view.digits, view.unit)}.`,
    read.length < values.length && ` No reading from ${values.length - read.length}.`,
  );
}
