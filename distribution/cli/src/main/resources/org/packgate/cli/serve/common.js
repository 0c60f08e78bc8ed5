// What the list and a vehicle's page both say.
import { ago, words } from "./web/format.js";
import { badge, el, fill } from "./web/parts.js";

/**
 * @typedef {object} Summary
 * @property {string} id
 * @property {"live" | "stale" | "offline" | "unconfirmed" | "unknown"} condition
 * @property {string | null} offline_reason
 * @property {number | null} contact_age_s
 * @property {number | null} record_age_s
 * @property {number | null} soc
 * @property {number | null} soh
 * @property {number | null} rul_cycles
 * @property {number | null} rul_days
 * @property {string[] | null} alarms
 * @property {string[]} versions
 * @property {string | null} mode
 * @property {string | null} release_state
 *
 * @typedef {{url: string, connected: boolean, full: boolean, skipped_messages: number}} Broker
 */

/** @type {Record<string, import("./web/parts.js").Tone>} */
const TONES = {
  live: "good",
  committed: "good",
  stale: "warn",
  warning: "warn",
  last_good: "warn",
  offline: "bad",
  refused: "bad",
  rolled_back: "bad",
  factory: "bad",
};

/** @type {(state: string) => HTMLElement} */
export const stateBadge = (state) =>
  badge(words(state), Object.hasOwn(TONES, state) ? TONES[state] : "plain");

/** @type {(tone: string, text: string) => HTMLElement} */
export const banner = (tone, text) => el("p", { class: `banner ${tone}` }, text);

/** @type {(broker: Broker) => HTMLElement | false} */
export const brokerBanner = ({ url, connected }) =>
  !connected &&
  banner("bad", `The broker at ${url} cannot be reached. These are the last figures heard.`);

/** @type {(seconds: number) => void} */
export const serverLost = (seconds) =>
  fill("banners", banner("bad", `The fleet server does not answer. It last did ${ago(seconds)}.`));

/** @type {(id: string) => string} An id goes in the query, where even ".." keeps its meaning. */
export const query = (id) => `?${new URLSearchParams({ id })}`;
