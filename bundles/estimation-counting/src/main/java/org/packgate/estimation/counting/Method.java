package org.packgate.estimation.counting;

import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** What one counting method does with the shared {@link Integrator}. */
interface Method {
  /** Moves the count on by one step, and returns what to publish. */
  Belief advance(Integrator count, Step step, HealthEstimate health);

  /** How it reads a voltage, for a start with no better source. */
  default OcvCurve curve(CellProfile cell) {
    return cell.ocvVolts()::socAt;
  }

  /**
   * The share of the capacity that is stored but cannot be drawn now; NaN if it has no model of
   * that.
   */
  default double outOfReach(double celsius) {
    return Double.NaN;
  }

  /** The state of health, if the method has measured it by itself. */
  default @Nullable HealthEstimate health() {
    return null;
  }

  default void save(StateWriter state) {}

  default void restore(StateReader state) {}
}
