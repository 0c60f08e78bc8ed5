package org.packgate.estimation.pack;

import org.packgate.api.pack.CellProfile;

/** One relaxing part's driving current. Searches try the same currents often, so it keeps them. */
final class Knee {
  private static final int SLOT_BITS = 9;
  private final double kneeAmps;
  private final double[] asked;
  private final double[] answers;

  Knee(double kneeAmps) {
    this.kneeAmps = kneeAmps;
    asked = new double[Double.isFinite(kneeAmps) ? 1 << SLOT_BITS : 0];
    answers = new double[asked.length];
  }

  double drivingAmps(double amps) {
    if (asked.length == 0) {
      return amps;
    }
    int slot =
        (int)
            ((Double.doubleToRawLongBits(amps) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
    if (asked[slot] != amps) {
      asked[slot] = amps;
      answers[slot] = CellProfile.Relaxation.drivingAmps(amps, kneeAmps);
    }
    return answers[slot];
  }
}
