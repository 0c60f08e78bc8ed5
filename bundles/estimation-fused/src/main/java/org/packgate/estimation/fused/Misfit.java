package org.packgate.estimation.fused;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Tells when no hypothesis has explained the voltage for a while, so that the search starts over.
 */
final class Misfit {
  private static final double DEVIATIONS = 3;
  private static final double PATIENCE_SECONDS = 30;
  private static final double PAUSE_SECONDS = 300;

  /** Negative during the pause after a search. */
  private double unexplainedSeconds;

  /** A low voltage counts only at a standstill: under load it is a sag, not an empty cell. */
  boolean isLost(double surpriseDeviations, boolean still, double seconds) {
    boolean unexplained =
        surpriseDeviations > DEVIATIONS || (still && surpriseDeviations < -DEVIATIONS);
    unexplainedSeconds =
        unexplained ? unexplainedSeconds + seconds : Math.min(0, unexplainedSeconds + seconds);
    boolean lost = unexplainedSeconds >= PATIENCE_SECONDS;
    if (lost) {
      unexplainedSeconds = -PAUSE_SECONDS;
    }
    return lost;
  }

  void save(StateWriter out) {
    out.putDouble(unexplainedSeconds);
  }

  void restore(StateReader in) {
    unexplainedSeconds = in.getDouble();
  }
}
