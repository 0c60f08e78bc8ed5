package org.packgate.cli.demo;

import java.util.HashSet;
import java.util.Set;

/** Tells once of each thing that the gateway finds out by itself, whenever that is. */
final class Sightings {
  private static final double LOCKED_ERROR = 0.02;
  private static final double LOCKED_SECONDS = 180;
  private final Screen screen;
  private final boolean simulated;
  private final Set<String> told = new HashSet<>();
  private double nearSinceSeconds = Double.NaN;

  Sightings(Screen screen, boolean simulated) {
    this.simulated = simulated;
    this.screen = screen;
  }

  void tell(Look look) {
    if (isFirst("lock", isLocked(look))) {
      screen.chapter(
          simulated
              ? "The charge has locked on from an unknown start: %s, in an interval of %.0f to %.0f."
              : "The charge is found from an unknown start: %s, in an interval of %.0f to %.0f.",
          look.againstTruth("soc"),
          100 * look.number("soc_low"),
          100 * look.number("soc_high"));
    }
    // A look in fast time can miss a whole charge, but the totals cannot. Braking gives back far
    // less.
    if (isFirst(
        "charge",
        "charging".equals(look.field("simulator", "activity"))
            || (look.number("totals", "cycles") > 0.1
                && look.number("totals", "charged_ah")
                    > look.number("totals", "discharged_ah") / 2))) {
      screen.chapter(
          "The pack charges: %.1f Ah in and %.1f Ah out so far, and the charge is %s.",
          look.number("totals", "charged_ah"),
          look.number("totals", "discharged_ah"),
          look.againstTruth("soc"));
    }
    if (isFirst("capacity", look.has("soh"))) {
      screen.chapter(
          "Capacity is learned from use alone: %s of the rating.", look.againstTruth("soh"));
    }
    if (isFirst("forecast", look.has("life", "eol_cycle"))) {
      screen.chapter("A forecast appears: %s.", look.forecast());
    }
  }

  /** A log has no truth, so there the first estimate counts. */
  private boolean isLocked(Look look) {
    if (!simulated) {
      return look.has("soc");
    }
    if (!(Math.abs(look.number("soc") - look.number("simulator", "soc")) <= LOCKED_ERROR)) {
      nearSinceSeconds = Double.NaN;
    } else if (Double.isNaN(nearSinceSeconds)) {
      nearSinceSeconds = look.number("time_s");
    }
    return look.number("time_s") - nearSinceSeconds >= LOCKED_SECONDS;
  }

  private boolean isFirst(String thing, boolean seen) {
    return seen && told.add(thing);
  }
}
