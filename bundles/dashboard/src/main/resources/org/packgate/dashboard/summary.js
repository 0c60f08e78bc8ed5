// The heading, the banners and the four tiles.
import { ago, duration, fixed, known, percent, scaled, times, words } from "./web/format.js";
import { badge, bar, el, fill, tile } from "./web/parts.js";
/** @import { Pack, Status, View } from "./shapes.js" */

const DAY = 86400;

/** @type {(tone: string, lead: string, text: string) => HTMLElement} */
const banner = (tone, lead, text) =>
  el("p", { class: `banner ${tone}` }, el("strong", {}, `${lead} `), text);

/** @type {View} */
export function showSummary(status, pack) {
  document.title = status.id ? `${status.id} · Packgate` : "Packgate";
  document.body.classList.toggle("stale", status.stale);
  fill("name", status.id ?? "Packgate");
  const layout =
    pack.series && `${pack.series}s${pack.parallel}p · ${fixed(pack.rated_ah, 1, "Ah")}`;
  fill(
    "about",
    [layout, status.method && `${status.method} estimator`].filter(Boolean).join(" · "),
  );
  fill(
    "state",
    status.stale
      ? badge(known(status.sample_age_s) ? "Stale" : "No readings", "warn")
      : badge("Live", "good"),
  );
  fill(
    "banners",
    status.waiting_for.length > 0 &&
      status.stale &&
      banner("warn", "Waiting for", `${status.waiting_for.join(", ")}.`),
    status.stale &&
      known(status.sample_age_s) &&
      banner(
        "plain",
        status.source?.state === "finished" ? "The source has ended." : "No fresh readings.",
        `The last came ${ago(status.sample_age_s)}.`,
      ),
    ...(status.alarms?.active ?? []).map((alarm) =>
      banner(
        alarm.severity === "warning" ? "warn" : "bad",
        `${words(alarm.severity)}:`,
        alarm.message,
      ),
    ),
    ...(status.warnings ?? []).map((warning) => banner("warn", "Warning:", warning)),
  );
  fill("tiles", charge(status), energy(status, pack), health(status, pack), life(status));
}

/** @type {(seconds: number) => void} */
export function showLost(seconds) {
  fill("state", badge("No contact", "bad"));
  fill(
    "banners",
    banner("bad", "The gateway does not answer.", `What you see is from ${ago(seconds)}.`),
  );
}

/** @type {(status: Status) => HTMLElement} */
function charge({ soc, soc_low: low, soc_high: high }) {
  return tile(
    "State of charge",
    percent(soc),
    bar(soc, { low, high, tone: known(soc) && soc < 0.15 ? "warn" : "good" }),
    known(soc)
      ? `95 % interval: ${fixed(times(low, 100), 1)} to ${percent(high)}`
      : "Not known yet",
  );
}

/** @type {(status: Status, pack: Pack) => HTMLElement} */
function energy({ outlook, current_a: amps, voltage_v: volts, stale }, { rated_ah: rated = 0 }) {
  const flow = () => {
    if (stale || !known(amps)) return null;
    if (Math.abs(amps) <= 0.02 * rated) return "At rest";
    return `${amps > 0 ? "Charging" : "Discharging"}${known(volts) ? ` at ${scaled(Math.abs(amps * volts), "W")}` : ""}`;
  };
  return tile(
    "Energy left",
    scaled(outlook?.energy_wh, "Wh"),
    flow(),
    !stale && known(outlook?.time_to_empty_s) && `Empty in ${duration(outlook.time_to_empty_s)}`,
    !stale && known(outlook?.time_to_full_s) && `Full in ${duration(outlook.time_to_full_s)}`,
  );
}

/** @type {(status: Status, pack: Pack) => HTMLElement} */
function health({ soh, totals }, { soh_sigma: sigma, soh_readings: readings }) {
  return tile(
    "State of health",
    percent(soh),
    known(soh)
      ? `± ${fixed(times(sigma, 196), 1)} points, from ${fixed(readings)} ${readings === 1 ? "reading" : "readings"}`
      : "Capacity not measured yet",
    totals && `${fixed(totals.cycles, totals.cycles < 10 ? 1 : 0)} full cycles so far`,
  );
}

/** @type {(status: Status) => HTMLElement} */
function life({ life }) {
  const label = "Remaining life";
  if (!life || !known(life.rul_cycles)) return tile(label, fixed(null), "No forecast yet");
  const phase = words(life.phase) + (life.knee ? ", and the fade has sped up" : "");
  const cycles = fixed(life.rul_cycles, 0, "cycles");
  const days = known(life.rul_days);
  /** @type {(inDays: number | null, cycle: number | null) => string} */
  const until = (inDays, cycle) =>
    days
      ? duration(times(inDays, DAY))
      : fixed(known(cycle) ? Math.max(0, cycle - (life.cycle ?? 0)) : null);
  const low = until(life.rul_days_low, life.eol_low);
  return tile(
    label,
    days ? duration(times(life.rul_days, DAY)) : cycles,
    `90 % interval: ${low} ${known(life.eol_high) ? `to ${until(life.rul_days_high, life.eol_high)}` : "or more"}`,
    days ? `${cycles} · ${phase}` : phase,
  );
}
