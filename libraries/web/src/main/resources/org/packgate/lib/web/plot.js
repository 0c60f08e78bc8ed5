// Plots that follow their box's width and the colour scheme. The page loads web/uPlot.iife.min.js first.
import { fixed } from "./format.js";
import { el } from "./parts.js";

/**
 * @typedef {object} Line
 * @property {string} label empty to leave it out of the read-out
 * @property {string} colour a CSS variable, such as "--blue"
 * @property {"line" | "dashed" | "dots" | "mark" | "bars" | "edge"} [look] an edge shows only as the side of a band
 * @property {boolean} [joined] whether it runs on over missing values
 *
 * @typedef {object} Shape
 * @property {Line[]} lines
 * @property {(x: number) => string} [x] writes a place on the x axis; without it, x is Unix time
 * @property {(y: number) => string} y writes a value in the read-out
 * @property {number[]} [xSteps] the distances that ticks may have
 * @property {[number, number]} [band] fills between two lines, upper and lower, counted from 1
 * @property {number} [leastSpan] of the y axis, so that noise does not look like news
 * @property {number} [xMargin] room to each side of the data
 * @property {string} [empty] what to say while there is nothing to draw
 *
 * @typedef {[number[], ...(number | null)[][]]} Columns
 */

/** @type {(name: string) => string} */
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();

/** @type {(line: Line) => import("uplot").Series} */
function series({ label, colour: name, look = "line", joined = false }) {
  const stroke = () => colour(name);
  const common = { label, stroke, spanGaps: joined, width: 1.75, points: { show: false } };
  switch (look) {
    case "dots":
    case "mark":
      return {
        ...common,
        paths: () => null,
        points: { show: true, size: look === "mark" ? 9 : 4, width: 0, fill: stroke },
      };
    case "bars":
      return {
        ...common,
        width: 0,
        fill: stroke,
        paths: uPlot.paths.bars?.({ size: [0.75, 40, 1] }),
      };
    case "edge":
      return { ...common, stroke: () => `${colour(name)}50`, width: 1 };
    default:
      return { ...common, dash: look === "dashed" ? [6, 5] : undefined };
  }
}

/** @type {(shape: Shape) => import("uplot").Axis[]} */
function axes({ x, xSteps }) {
  const common = {
    stroke: () => colour("--muted"),
    font: "11px system-ui, sans-serif",
    ticks: { show: false },
    gap: 6,
  };
  return [
    {
      ...common,
      size: x ? 26 : 40,
      space: x ? 50 : 64,
      grid: { show: false },
      ...(xSteps && { incrs: xSteps }),
      ...(x && { values: (_, ticks) => ticks.map(x) }),
    },
    {
      ...common,
      size: 46,
      space: 22,
      grid: { stroke: () => colour("--line"), width: 1 },
      values: (_, ticks, _axis, _space, step) =>
        ticks.map((tick) => fixed(tick, `${step}`.split(".")[1]?.length ?? 0)),
    },
  ];
}

/**
 * Puts a plot into a box of class "plot", and returns the function that gives it its data.
 * @type {(box: HTMLElement, shape: Shape) => (columns: Columns) => void}
 */
export function plot(box, shape) {
  const {
    lines,
    band,
    leastSpan = 0,
    xMargin = 0,
    x = (time) => new Date(time * 1000).toLocaleString(),
  } = shape;
  const readout = el("div", { class: "readout" });
  const size = () => ({ width: box.clientWidth, height: box.clientHeight });
  /** @type {(chart: import("uplot")) => void} */
  const read = ({ cursor: { idx }, data }) => {
    const parts = lines.flatMap(({ label }, i) => {
      const y = idx == null ? null : data[i + 1]?.[idx];
      return label && y != null ? [`${label} ${shape.y(y)}`] : [];
    });
    readout.textContent =
      idx != null && parts.length ? [x(data[0][idx]), ...parts].join(" · ") : "";
  };
  const chart = new uPlot(
    {
      ...size(),
      padding: [8, 22, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
      scales: {
        x: {
          time: !shape.x,
          range: (_, min, max) =>
            min === max ? [min - 1, max + xMargin] : [min - xMargin, max + xMargin],
        },
        y: {
          range: (_, min, max) => {
            const room = Math.max(0.08 * (max - min), (leastSpan - (max - min)) / 2) || 1;
            return [min - room, max + room];
          },
        },
      },
      axes: axes(shape),
      series: [{}, ...lines.map(series)],
      bands: band ? [{ series: band, fill: () => `${colour(lines[band[0] - 1].colour)}2b` }] : [],
      hooks: { setCursor: [read] },
    },
    [[], ...lines.map(() => [])],
    box,
  );
  box.append(readout, el("p", { class: "nothing" }, shape.empty ?? "No readings"));
  box.classList.add("empty");
  new ResizeObserver(() => chart.setSize(size())).observe(box);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () =>
    chart.redraw(true, true),
  );
  return (columns) => {
    box.classList.toggle(
      "empty",
      !columns.slice(1).some((column) => column.some((y) => y != null)),
    );
    chart.setData(columns);
  };
}
