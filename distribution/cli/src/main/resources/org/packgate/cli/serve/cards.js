// A vehicle's alarms, link and software. Its messages are as it sent them, so no shape is taken on trust.
import { stateBadge } from "./common.js";
import { UNKNOWN, duration, fixed, known, moment, scaled, times, words } from "./web/format.js";
import { badge, bar, el, facts, fill } from "./web/parts.js";

/**
 * @typedef {Record<string, any>} Fields
 * @typedef {import("./common.js").Summary & {messages: Record<string, Fields | null>, history: Fields, events: Fields[]}} Details
 */

/** @type {(given: unknown) => string} */
const text = (given) => (typeof given === "string" ? given : UNKNOWN);

/** @type {(given: unknown) => Fields[]} */
const objects = (given) =>
  Array.isArray(given) ? given.filter((item) => item && typeof item === "object") : [];

/** @type {(words: string) => HTMLElement} */
const note = (words) => el("p", { class: "note" }, words);

/** @type {(fields: Fields | null) => string} */
const when = (fields) =>
  fields?.clock ? `${duration(fields.time)} into its run` : moment(fields?.time);

/** @type {(alarms: Fields[], state?: string) => HTMLElement | false} */
const alarmList = (alarms, state) =>
  alarms.length > 0 &&
  el(
    "ul",
    { class: "list" },
    ...alarms.map((alarm) => {
      const change = text(alarm.state ?? state);
      const tone = alarm.severity === "warning" ? "warn" : "bad";
      return el(
        "li",
        {},
        badge(words(text(alarm.kind)), change === "ended" ? "plain" : tone),
        " ",
        text(alarm.message),
        note(`${words(text(alarm.severity))}, ${change}: ${when(alarm)}`),
      );
    }),
  );

/** @type {(vehicle: Details) => void} */
function showAlarms({ messages: { alarms }, events }) {
  const ended = alarmList(objects(alarms?.ended), "ended");
  fill(
    "alarms",
    el("h2", {}, "Alarms"),
    alarmList(objects(alarms?.active), "raised") || note(alarms ? "None is active." : "Unknown."),
    ended && el("h2", {}, "Last ended"),
    ended,
    el("h2", {}, "Events"),
    alarmList(events) || note("None since this server started."),
  );
}

/** @type {(vehicle: Details) => void} */
function showLink({ messages: { status, state }, offline_reason: reason }) {
  const budget = status?.budget;
  const unlimited = known(status?.waiting) ? "No limit" : UNKNOWN;
  fill(
    "link",
    el("h2", {}, "Link, as of its last status"),
    facts([
      ["Status", words(text(status?.state)) + (reason ? ` (${reason})` : "")],
      ["Route", words(text(status?.route))],
      ["Last record", when(state)],
      ["Records waiting", fixed(status?.waiting)],
      ["Records dropped", fixed(status?.dropped)],
      [
        "Budget",
        budget
          ? `${scaled(budget.used_bytes, "B")} of ${scaled(budget.limit_bytes, "B")}`
          : unlimited,
      ],
      budget?.slowdown > 1 && [
        "Slowed",
        budget.spent ? "Spent: records wait" : `${fixed(budget.slowdown, 1)} times`,
      ],
    ]),
    budget && bar(budget.used_bytes / budget.limit_bytes, { tone: budget.spent ? "bad" : "good" }),
  );
}

/** @type {(vehicle: Details) => void} */
function showRelease({ messages: { update, shadow }, mode }) {
  const [last] = objects(update?.releases);
  const none = update ? "None" : UNKNOWN;
  /** @type {(key: string) => string} */
  const points = (key) => fixed(times(shadow?.[key], 100), 2, "points");
  fill(
    "release",
    el("h2", {}, "Release and shadow"),
    facts([
      ["Mode", words(mode)],
      ["Last release", last ? el("code", {}, text(last.id)) : none],
      last && ["State", stateBadge(text(last.state))],
      last?.reason && ["Reason", text(last.reason)],
      ["Shadow", shadow ? `${text(shadow.method)}, ${fixed(shadow.samples)} samples` : none],
      shadow?.failure && ["Failure", text(shadow.failure)],
      shadow && ["Difference now", points("difference")],
      shadow && ["On average", points("mean_difference")],
      shadow && ["At most", points("largest_difference")],
    ]),
  );
}

/** @type {(vehicle: Details) => void} */
function showBundles({ messages: { inventory } }) {
  /** @type {(name: string, version: string, hash: string) => HTMLElement} */
  const row = (name, version, hash) =>
    el("tr", {}, el("td", {}, name), el("td", {}, version), el("td", {}, el("code", {}, hash)));
  fill(
    "bundles",
    el("h2", {}, "Bundles and files"),
    inventory
      ? el(
          "table",
          { class: "bundles" },
          el(
            "thead",
            {},
            el("tr", {}, ...["Name", "Version", "SHA-256"].map((name) => el("th", {}, name))),
          ),
          el(
            "tbody",
            {},
            ...objects(inventory.bundles).map((jar) => row(jar.name, jar.version, jar.sha256)),
            ...objects(inventory.shadow).map((jar) =>
              row(`${jar.name} (shadow)`, jar.version, jar.sha256),
            ),
            ...Object.entries(inventory.files).map(([name, hash]) => row(name, "", hash)),
          ),
        )
      : note("Unknown. Only a vehicle with an updater reports them."),
  );
}

/** @type {(vehicle: Details) => void} */
export function showCards(vehicle) {
  for (const show of [showAlarms, showLink, showRelease, showBundles]) show(vehicle);
}
