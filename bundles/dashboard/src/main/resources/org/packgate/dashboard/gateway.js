// Alarms, the link and the software.
import { fixed, known, moment, scaled, words } from "./web/format.js";
import { badge, bar, el, facts, fill } from "./web/parts.js";
/** @import { Alarm, Status, View } from "./shapes.js" */
/** @import { Child, Tone } from "./web/parts.js" */

const MOST_ENDED = 3;

/** @type {Record<string, Tone>} */
const TONES = {
  committed: "good",
  connected: "good",
  warning: "warn",
  trial: "warn",
  last_good: "warn",
  alarm: "bad",
  critical: "bad",
  refused: "bad",
  rolled_back: "bad",
  failed: "bad",
  absent: "bad",
  factory: "bad",
};

/** @type {(name: string) => HTMLElement} */
const state = (name) => badge(words(name), TONES[name]);

/** @type {(text: string) => HTMLElement} */
const note = (text) => el("p", { class: "note" }, text);

/** @type {View} */
export function showGateway(status) {
  fill("alarms", ...alarms(status));
  fill("link", ...link(status));
  fill("update", ...update(status));
  const bundles = status.bundles ?? [];
  fill(
    "bundle-count",
    `${bundles.filter((bundle) => bundle.state === "ACTIVE").length} of ${bundles.length} bundles active`,
  );
  fill(
    "bundles",
    facts(
      bundles.map(({ name, version, state, sha256 }) => [
        name.replace(/^org\.packgate\./, ""),
        el(
          "span",
          {},
          state !== "ACTIVE" && badge(words(state.toLowerCase()), "warn"),
          ` ${version} `,
          el("code", { title: sha256 }, sha256.slice(0, 7)),
        ),
      ]),
    ),
  );
}

/** @type {(status: Status) => Child[]} */
function alarms({ alarms }) {
  if (!alarms) return [note("Unknown: monitoring is not running.")];
  /** @type {(alarm: Alarm, mark: HTMLElement) => HTMLElement} */
  const item = ({ kind, message, time, clock }, mark) =>
    el(
      "li",
      {},
      el(
        "p",
        {},
        mark,
        words(kind),
        el(
          "span",
          { class: "note when" },
          clock ? `on day ${fixed(Math.floor(time / 86400) + 1)}` : moment(time),
        ),
      ),
      note(message),
    );
  return [
    el(
      "ul",
      {},
      !alarms.active.length && el("li", {}, el("p", {}, badge("None active", "good"))),
      ...alarms.active.map((alarm) => item(alarm, state(alarm.severity))),
      ...alarms.ended.slice(0, MOST_ENDED).map((alarm) => item(alarm, badge("Ended"))),
    ),
  ];
}

/** @type {(status: Status) => Child[]} */
function link({ uplink, modem }) {
  if (!uplink) return [note("No uplink is configured.")];
  const { limit_bytes: limit, slowdown = 1, spent } = uplink.budget ?? {};
  const used = uplink.budget?.used_bytes ?? uplink.month_bytes;
  return [
    facts([
      [
        "Broker",
        el(
          "span",
          {},
          `${uplink.broker} `,
          uplink.connected ? state("connected") : badge("Offline", "warn"),
        ),
      ],
      modem && [
        "Modem",
        el(
          "span",
          {},
          [modem.operator, modem.registration].filter(Boolean).join(", "),
          " ",
          state(modem.state),
        ),
      ],
      modem && ["Signal", fixed(modem.signal_dbm, 0, "dBm")],
      ["Outbox", `${fixed(uplink.waiting)} waiting`],
      ["Delivered", fixed(uplink.acknowledged, 0, "records")],
      uplink.dropped > 0 && ["Dropped", badge(fixed(uplink.dropped, 0, "records"), "bad")],
      [
        "Metered this month",
        `${scaled(used, "B")}${limit ? ` of ${scaled(limit, "B")}` : ", no limit"}`,
      ],
    ]),
    known(limit) &&
      known(used) &&
      bar(used / limit, { tone: spent ? "bad" : slowdown > 1 ? "warn" : "good" }),
    spent
      ? note("The budget is spent.")
      : slowdown > 1 &&
        note(`Sending ${fixed(slowdown, 1)} times less often, to keep to the budget.`),
  ];
}

/** @type {(status: Status) => Child[]} */
function update({ update, set }) {
  const release = update?.state === "none" ? undefined : update;
  const local = set?.outcome?.tag === "local" ? set.outcome : undefined;
  const time = release?.audit?.findLast((entry) => entry.release === release.release)?.time;
  return [
    facts([
      ["Last update", release ? state(release.state) : update ? "None" : "Remote updates are off"],
      !!release?.release && ["Release", el("code", {}, release.release)],
      !!time && ["When", moment(time)],
      !!release?.changes?.length && ["Changes", [release.changes].flat().join(", ")],
      known(release?.total_bytes) && [
        "Received",
        `${scaled(release.received_bytes, "B")} of ${scaled(release.total_bytes, "B")}`,
      ],
      local && ["Local install", state(local.result)],
      set && ["Mode", state(set.mode)],
    ]),
    ...[release?.reason, local?.reason, set?.reason].map((reason) => reason && note(reason)),
  ];
}
