// The list of vehicles.
import { banner, brokerBanner, query, serverLost, stateBadge } from "./common.js";
import { UNKNOWN, ago, duration, fixed, known, percent, times, words } from "./web/format.js";
import { badge, bar, byId, el, fill, tile, value } from "./web/parts.js";
import { getJson, poll } from "./web/poll.js";

/**
 * @typedef {import("./common.js").Summary} Summary
 * @typedef {object} Column
 * @property {string} name
 * @property {(vehicle: Summary) => string | number | null} key null if unknown
 * @property {(vehicle: Summary) => import("./web/parts.js").Child[]} cell
 * @property {boolean} [live] whether it ages with the vehicle's last record
 */

const PAGE_ROWS = 200;

/** @type {(text: string) => HTMLElement} */
const note = (text) => el("span", { class: "note" }, text);

/** @type {Column[]} */
const COLUMNS = [
  {
    name: "Vehicle",
    key: (v) => v.id,
    cell: (v) => [el("a", { href: `vehicle.html${query(v.id)}` }, v.id)],
  },
  {
    name: "Link",
    key: (v) => (v.condition === "unknown" ? null : v.condition),
    cell: (v) => [stateBadge(v.condition)],
  },
  {
    name: "Charge",
    live: true,
    key: (v) => v.soc,
    cell: (v) => [el("div", { class: "charge" }, value(percent(v.soc)), bar(v.soc))],
  },
  { name: "Health", live: true, key: (v) => v.soh, cell: (v) => [value(percent(v.soh))] },
  {
    name: "Remaining life",
    live: true,
    key: (v) => v.rul_cycles,
    cell: (v) => [
      value(fixed(v.rul_cycles, 0, "cycles")),
      known(v.rul_days) && note(` · ${duration(times(v.rul_days, 86400))}`),
    ],
  },
  {
    name: "Alarms",
    key: (v) => v.alarms?.length ?? null,
    cell: ({ alarms }) => {
      if (!alarms?.length) return [alarms ? note("None") : value(UNKNOWN)];
      return [badge(words(alarms[0]) + (alarms.length > 1 ? ` +${alarms.length - 1}` : ""), "bad")];
    },
  },
  {
    name: "Last contact",
    key: (v) => v.contact_age_s,
    cell: (v) => [
      known(v.contact_age_s) ? ago(v.contact_age_s) : value(UNKNOWN),
      !known(v.contact_age_s) &&
        known(v.record_age_s) &&
        note(` record dated ${ago(v.record_age_s)}`),
    ],
  },
  {
    name: "Versions",
    key: (v) => v.versions.join(", ") || null,
    cell: (v) => [
      value(v.versions.join(", ") || UNKNOWN),
      v.mode !== "normal" && v.mode && stateBadge(v.mode),
      v.release_state !== "committed" && v.release_state && stateBadge(v.release_state),
    ],
  },
];

const filter = /** @type {HTMLInputElement} */ (byId("filter"));
const collator = new Intl.Collator(undefined, { numeric: true });
/** @type {Summary[]} */
let vehicles = [];
let sorted = COLUMNS[0];
let direction = 1;
let mostRows = PAGE_ROWS;

/** @type {(one: Summary, other: Summary) => number} Unknowns go last, whichever the direction. */
function compare(one, other) {
  const [a, b] = [sorted.key(one), sorted.key(other)];
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  return direction * (known(a) && known(b) ? a - b : collator.compare(`${a}`, `${b}`));
}

/** @type {(text: string) => string} */
const folded = (text) => text.toLowerCase().replaceAll("_", " ");

/** @type {(vehicle: Summary) => boolean} */
function matches(v) {
  const text = folded(
    [v.id, v.condition, ...(v.alarms ?? []), ...v.versions, v.mode, v.release_state].join(" "),
  );
  return folded(filter.value)
    .split(/\s+/)
    .every((word) => text.includes(word));
}

/** Only cells that differ are replaced, so a link keeps its focus and takes a click. */
function draw() {
  const matching = vehicles.filter(matches).sort(compare);
  const shown = matching.slice(0, mostRows);
  const body = byId("rows");
  shown.forEach((vehicle, i) => {
    const row = body.children[i] ?? body.appendChild(el("tr", {}, ...COLUMNS.map(() => el("td"))));
    row.classList.toggle("old", vehicle.condition !== "live");
    COLUMNS.forEach((column, j) => {
      const cell = el(
        "td",
        { class: column.live ? "live" : "", "data-name": column.name },
        ...column.cell(vehicle),
      );
      if (!cell.isEqualNode(row.children[j])) row.children[j].replaceWith(cell);
    });
  });
  while (body.children.length > shown.length) body.lastElementChild?.remove();
  fill("count", `${fixed(shown.length)} of ${fixed(vehicles.length)} shown`);
  fill(
    "nothing",
    vehicles.length
      ? "No vehicle matches."
      : "The broker has nothing from any vehicle, or does not let this user read it.",
  );
  byId("nothing").hidden = shown.length > 0;
  byId("more").hidden = shown.length === matching.length;
}

/** @type {(column: Column) => void} */
function markOrder(column) {
  COLUMNS.forEach((each, i) => {
    const head = byId("heads").children[i];
    if (each === column) head.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    else head.removeAttribute("aria-sort");
  });
}

/** @type {(answer: {broker: import("./common.js").Broker, vehicles: Summary[]}) => void} */
function show(answer) {
  const { broker } = answer;
  vehicles = answer.vehicles;
  /** @type {(condition: string) => string} */
  const count = (condition) =>
    broker.connected ? fixed(vehicles.filter((v) => v.condition === condition).length) : UNKNOWN;
  fill(
    "broker",
    broker.url,
    broker.skipped_messages > 0 && ` · unreadable messages: ${fixed(broker.skipped_messages)}`,
  );
  fill(
    "banners",
    brokerBanner(broker),
    broker.full && banner("warn", "There are more vehicles than this server can list."),
  );
  fill(
    "tiles",
    tile("Vehicles", fixed(vehicles.length)),
    tile("Live", count("live"), `${count("stale")} stale`, `${count("unconfirmed")} unconfirmed`),
    tile("Offline", count("offline")),
    tile("With alarms", fixed(vehicles.filter((v) => v.alarms?.length).length)),
  );
  draw();
}

for (const column of COLUMNS) {
  const button = el("button", { type: "button" }, column.name);
  button.addEventListener("click", () => {
    direction = column === sorted ? -direction : 1;
    sorted = column;
    markOrder(column);
    draw();
  });
  byId("heads").append(el("th", { scope: "col" }, button));
}
markOrder(sorted);
filter.addEventListener("input", draw);
byId("more").addEventListener("click", () => {
  mostRows *= 5;
  draw();
});
poll(() => getJson("api/vehicles"), show, serverLost, 2000);
