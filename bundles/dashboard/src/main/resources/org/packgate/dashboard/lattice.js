// The efficiency lattice as two heat maps, of temperature against current.
import { fixed, percent } from "./web/format.js";
import { el, fill } from "./web/parts.js";
/** @import { KeyPoint, View } from "./shapes.js" */

/** The deepest colour is for the largest distance from 100 %, but not for less than this. */
const LEAST_SCALE = 0.005;

/** @type {(values: number[]) => number[]} */
const rising = (values) => [...new Set(values)].sort((a, b) => a - b);

/** @type {(point: KeyPoint | undefined, scale: number) => HTMLElement} */
function cell(point, scale) {
  if (!point) return el("td");
  const { share, learned, profile_share: profile } = point;
  const title = `${learned ? "Learned here" : "Untouched"}: ${percent(share, 2)}; the profile has ${percent(profile, 2)}`;
  const td = el(
    "td",
    { class: learned ? "learned" : "", title },
    fixed(100 * (share - 1), Math.abs(share - 1) < 0.0995 ? 1 : 0),
  );
  td.style.setProperty("--hue", share > 1 ? "var(--orange)" : "var(--blue)");
  td.style.setProperty("--depth", `${Math.round((55 * Math.abs(share - 1)) / scale)}%`);
  return td;
}

/** @type {(caption: string, points: KeyPoint[], scale: number) => HTMLElement} */
function heatMap(caption, points, scale) {
  const rates = rising(points.map((point) => point.rate_c));
  const rows = rising(points.map((point) => point.temperature_c))
    .reverse()
    .map((celsius) =>
      el(
        "tr",
        {},
        el("th", { scope: "row" }, fixed(celsius, 0, "°C")),
        ...rates.map((rate) =>
          cell(
            points.find((point) => point.rate_c === rate && point.temperature_c === celsius),
            scale,
          ),
        ),
      ),
    );
  return el(
    "div",
    { class: "scroll" },
    el(
      "table",
      { class: "heat" },
      el("caption", {}, caption),
      el("tbody", {}, ...rows),
      el(
        "tfoot",
        {},
        el(
          "tr",
          {},
          el("th", { scope: "row" }, "C rate"),
          ...rates.map((rate) => el("th", { scope: "col" }, `${Number(rate.toFixed(2))}`)),
        ),
      ),
    ),
  );
}

/** @type {View} */
export function showLattice(_, { lattice, rated_ah: rated = NaN }) {
  if (!lattice) {
    fill(
      "lattice",
      el(
        "p",
        { class: "nothing" },
        "Nothing learned yet. It takes a drive or a charge between two rests.",
      ),
    );
    return fill("lattice-note");
  }
  const scale = Math.max(
    LEAST_SCALE,
    ...[...lattice.charge, ...lattice.discharge].map((point) => Math.abs(point.share - 1)),
  );
  const socs = rising(lattice.charge.map((point) => point.soc));
  fill(
    "lattice",
    ...socs.flatMap((soc) => {
      const at = socs.length > 1 ? ` at ${percent(soc, 0)}` : "";
      return [
        heatMap(
          `Charging${at}`,
          lattice.charge.filter((point) => point.soc === soc),
          scale,
        ),
        heatMap(
          `Discharging${at}`,
          lattice.discharge.filter((point) => point.soc === soc),
          scale,
        ),
      ];
    }),
  );
  fill(
    "lattice-note",
    `Stored over measured charge, in points from 100 %: blue stores less, orange more. From ${lattice.stretches} ${lattice.stretches === 1 ? "stretch" : "stretches"} of use. The current sensor's offset is ${fixed(lattice.offset_c * rated, 2, "A")}.`,
  );
}
