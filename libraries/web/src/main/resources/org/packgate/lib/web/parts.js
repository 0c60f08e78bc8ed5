// The pieces of a page. Strings only ever become text nodes, so a user's markup stays text.
import { UNKNOWN, known } from "./format.js";

/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {"good" | "warn" | "bad" | "plain"} Tone */

/** @type {(children: Child[]) => (Node | string)[]} */
const present = (children) => children.flatMap((child) => (child ? [child] : []));

/** @type {(tag: string, attributes?: Record<string, string>, ...children: Child[]) => HTMLElement} */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...present(children));
  return element;
}

/** @type {(id: string) => HTMLElement} */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * Replaces an element's children only if they differ, which keeps a selection and spares a screen reader.
 * @type {(id: string, ...children: Child[]) => void}
 */
export function fill(id, ...children) {
  const target = byId(id);
  const next = /** @type {HTMLElement} */ (target.cloneNode(false));
  next.append(...present(children));
  if (!next.isEqualNode(target)) target.replaceChildren(...next.childNodes);
}

/** @type {(text: string) => HTMLElement} A formatted figure, with its unit set apart; dim if unknown. */
export function value(text) {
  if (text === UNKNOWN)
    return el("span", { class: "value unknown", role: "img", "aria-label": "unknown" }, text);
  const [, figure, unit] = /^(.*?)(\u00a0\S+)?$/s.exec(text) ?? [];
  return el("span", { class: "value" }, figure, unit && el("span", { class: "unit" }, unit));
}

/** @type {(label: string, text: string, ...notes: Child[]) => HTMLElement} */
export const tile = (label, text, ...notes) =>
  el(
    "div",
    { class: "card tile" },
    el("h2", {}, label),
    value(text),
    ...present(notes).map((note) =>
      typeof note === "string" ? el("p", { class: "note" }, note) : note,
    ),
  );

/** @type {(text: string, tone?: Tone) => HTMLElement} */
export const badge = (text, tone = "plain") => el("span", { class: `badge ${tone}` }, text);

/** @type {(rows: ([string, Child] | false | null | undefined)[]) => HTMLElement} Names and values. */
export const facts = (rows) =>
  el(
    "dl",
    { class: "facts" },
    ...rows.map(
      (row) =>
        row &&
        el(
          "div",
          {},
          el("dt", {}, row[0]),
          el("dd", {}, row[1] === UNKNOWN ? value(UNKNOWN) : row[1]),
        ),
    ),
  );

/**
 * A bar from 0 to 1, with an interval if one is given. Put the figure beside it as text.
 * @type {(fraction: import("./format.js").Figure, more?: {low?: number | null, high?: number | null, tone?: Tone}) => HTMLElement}
 */
export function bar(fraction, { low, high, tone = "good" } = {}) {
  /** @type {(kind: string, from: number, to: number) => HTMLElement} */
  const stretch = (kind, from, to) => {
    const part = el("span", { class: kind });
    part.style.left = `${100 * Math.max(0, from)}%`;
    part.style.right = `${100 * Math.max(0, 1 - to)}%`;
    return part;
  };
  return el(
    "div",
    { class: `bar ${known(fraction) ? tone : "unknown"}`, "aria-hidden": "true" },
    known(fraction) && stretch("level", 0, fraction),
    known(low) && known(high) && stretch("interval", low, high),
  );
}
