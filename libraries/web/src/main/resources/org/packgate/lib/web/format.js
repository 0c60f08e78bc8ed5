// Figures as text. Whatever is not a finite number is unknown, and is written as a dash.

/** @typedef {number | null | undefined} Figure */

export const UNKNOWN = "–";

/** @type {(value: unknown) => value is number} */
export const known = (value) => typeof value === "number" && Number.isFinite(value);

/** @type {(value: Figure, digits?: number, unit?: string) => string} */
export function fixed(value, digits = 0, unit = "") {
  if (!known(value)) return UNKNOWN;
  const text = Math.abs(value).toLocaleString("en", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  const sign = value < 0 && /[1-9]/.test(text) ? "−" : "";
  return sign + text + (unit && `\u00a0${unit}`);
}

/** @type {(value: Figure, factor: number) => number | null} */
export const times = (value, factor) => (known(value) ? value * factor : null);

/** @type {(fraction: Figure, digits?: number) => string} */
export const percent = (fraction, digits = 1) => fixed(times(fraction, 100), digits, "%");

/** @type {(value: Figure, unit: string) => string} With k, M or G before the unit, in powers of 1,000. */
export function scaled(value, unit) {
  if (!known(value)) return UNKNOWN;
  const power = [1e3, 1e6, 1e9].filter((step) => Math.abs(value) >= step).length;
  const small = value / 1000 ** power;
  return fixed(
    small,
    Math.abs(small) < 100 && (power > 0 || !Number.isInteger(value)) ? 1 : 0,
    ["", "k", "M", "G"][power] + unit,
  );
}

/** @type {(seconds: Figure) => string} */
export function duration(seconds) {
  if (!known(seconds)) return UNKNOWN;
  const days = seconds / 86400;
  if (seconds < 90) return fixed(seconds, 0, "s");
  if (seconds < 5400) return fixed(seconds / 60, 0, "min");
  if (days < 2) return fixed(seconds / 3600, 1, "h");
  if (days < 90) return fixed(days, 0, "days");
  return days < 730 ? fixed(days / 30.44, 0, "months") : fixed(days / 365.25, 1, "years");
}

/** @type {(seconds: Figure) => string} */
export const ago = (seconds) =>
  known(seconds) ? `${duration(Math.max(0, seconds))} ago` : UNKNOWN;

/** @type {(unixSeconds: Figure) => string} In the reader's time zone. */
export const moment = (unixSeconds) =>
  known(unixSeconds)
    ? new Date(unixSeconds * 1000).toLocaleString(undefined, {
        dateStyle: "medium",
        timeStyle: "short",
      })
    : UNKNOWN;

/** @type {(name: string | null | undefined) => string} "rolled_back" becomes "Rolled back". */
export const words = (name) =>
  name ? name[0].toUpperCase() + name.slice(1).replaceAll("_", " ") : UNKNOWN;
