package org.packgate.estimation.fused;

import org.packgate.api.pack.CellProfile;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Anchors SOC where a charger holds the top voltage and its current has died away. */
final class FullCharge {
  private static final double TOP_BAND_VOLTS = 0.008;
  private static final double HOLD_SECONDS = 120;
  private static final double TAPERED_C_RATE = 0.06;
  private static final double FINISHED_C_RATE = 0.02;

  /** The charge still to come is about the present current for this long. */
  private static final double TAPER_HOURS = 0.25;

  private static final double DEVIATION = 0.002;

  private final double topVolts;
  private double heldSeconds;

  FullCharge(CellProfile profile) {
    topVolts = profile.maxVolts() - TOP_BAND_VOLTS;
  }

  boolean isAtTop(Window window) {
    return window.hasVolts() && window.volts() >= topVolts;
  }

  void accept(Window window, double capacityAmpHours, Mixture mixture) {
    heldSeconds = isAtTop(window) ? heldSeconds + window.seconds() : 0;
    if (heldSeconds < HOLD_SECONDS || window.amps() > TAPERED_C_RATE * capacityAmpHours) {
      return;
    }
    double missing = TAPER_HOURS * Math.max(0, window.amps() / capacityAmpHours - FINISHED_C_RATE);
    double deviation = DEVIATION + missing;
    for (int index = 0; index < mixture.size(); index++) {
      Gaussian belief = mixture.get(index).belief;
      double surprise = 1 - missing - belief.mean(Hypothesis.SOC);
      // A count that is far out must yield to the anchor without blaming the sensor for it all.
      double excess =
          surprise * surprise / 4 - belief.variance(Hypothesis.SOC) - deviation * deviation;
      belief.widen(Hypothesis.SOC, Math.max(0, excess));
      if (belief.variance(Hypothesis.SOC) > deviation * deviation / 2) {
        belief.observe(Hypothesis.SOC, 1 - missing, deviation * deviation);
      }
    }
  }

  void save(StateWriter out) {
    out.putDouble(heldSeconds);
  }

  void restore(StateReader in) {
    heldSeconds = in.getDouble();
  }
}
