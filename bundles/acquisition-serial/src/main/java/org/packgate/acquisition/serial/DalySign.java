package org.packgate.acquisition.serial;

import java.util.function.Consumer;

/** Daly boards differ in the sign of their current, but each also says whether it is charging. */
final class DalySign {
  private static final int CHARGING = 1;
  private static final int DISCHARGING = 2;

  /** A current below this may be offset alone, and its sign matters little. */
  private static final double CLEAR_AMPS = 0.5;

  /** Current and state are read apart, so they disagree now and then when the current turns. */
  private static final int SURE_VOTES = 10;

  private final double givenScale;
  private final Consumer<String> warnings;
  private int votes;
  private boolean warned;

  /** With a scale of zero, the sign is learned. */
  DalySign(double givenScale, Consumer<String> warnings) {
    this.givenScale = givenScale;
    this.warnings = warnings;
  }

  void compare(double sentAmps, int state) {
    if (Math.abs(sentAmps) >= CLEAR_AMPS && (state == CHARGING || state == DISCHARGING)) {
      int vote = (sentAmps > 0) == (state == CHARGING) ? 1 : -1;
      votes = Math.max(-SURE_VOTES, Math.min(SURE_VOTES, votes + vote));
    }
    if (!warned && votes * Math.signum(givenScale) <= -SURE_VOTES) {
      warned = true;
      warnings.accept(
          "the board's own state contradicts the sign of current.scale; remove that key");
    }
  }

  /** The current, positive when charging; NaN while its sign is not known. */
  double charging(double sentAmps) {
    if (givenScale != 0) {
      return givenScale * sentAmps;
    }
    if (votes == 0) {
      return Math.abs(sentAmps) < CLEAR_AMPS ? sentAmps : Double.NaN;
    }
    return Integer.signum(votes) * sentAmps;
  }
}
