// The efficiency lattice as two heat maps, of temperature against current.
import { fixed, percent } from "./web/format.js";
import { el, fill } from "./web/parts.js";
/** @import { KeyPoint, View } from "./shapes.js" */

/** The distance from 100 % that gets the deepest colour. */
const DEEPEST = 0.03;

/** @type {(values: number[]) => number[]} */
const rising = (values) => [...new Set(values)].sort((a, b) => a - b);

/** @type {(point: KeyPoint | undefined) => HTMLElement} */
function cell(point) {
  if (!point) return el("td");
  const { share, learned, profile_share: profile } = point;
  const title = `${learned ? "Learned here" : "Untouched"}; the profile has ${percent(profile)}`;
  const td = el("td", { class: learned ? "learned" : "", title }, fixed(100 * share, 1));
  td.style.setProperty("--hue", share > 1 ? "var(--orange)" : "var(--blue)");
  td.style.setProperty("--depth", `${Math.round(18 + 37 * Math.min(1, Math.abs(share - 1) / DEEPEST))}%`);
  return td;
}

/** @type {(caption: string, points: KeyPoint[]) => HTMLElement} */
function heatMap(caption, points) {
  const rates = rising(points.map((point) => point.rate_c));
  const rows = rising(points.map((point) => point.temperature_c)).reverse().map((celsius) =>
    el("tr", {}, el("th", { scope: "row" }, fixed(celsius, 0, "°C")),
      ...rates.map((rate) => cell(points.find((point) => point.rate_c === rate && point.temperature_c === celsius)))));
  return el("div", { class: "scroll" }, el("table", { class: "heat" }, el("caption", {}, caption), el("tbody", {}, ...rows),
    el("tfoot", {}, el("tr", {}, el("th"), ...rates.map((rate) => el("th", { scope: "col" }, `${Number(rate.toFixed(2))} C`))))));
}

/** @type {View} */
export function showLattice(_, { lattice, rated_ah: rated = NaN }) {
  if (!lattice) {
    fill("lattice", el("p", { class: "nothing" }, "Nothing learned yet. It takes a drive or a charge between two rests."));
    return fill("lattice-note");
  }
  const socs = rising(lattice.charge.map((point) => point.soc));
  fill("lattice", ...socs.flatMap((soc) => {
    const at = socs.length > 1 ? ` at ${percent(soc, 0)}` : "";
    return [heatMap(`Charging${at}`, lattice.charge.filter((point) => point.soc === soc)), heatMap(`Discharging${at}`, lattice.discharge.filter((point) => point.soc === soc))];
  }));
  fill("lattice-note", `Blue is under 100 % and orange over. Stretches learned from: ${lattice.stretches}. The current sensor's offset is ${fixed(lattice.offset_c * rated, 2, "A")}.`);
}
