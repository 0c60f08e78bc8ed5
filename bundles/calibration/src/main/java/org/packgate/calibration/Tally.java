package org.packgate.calibration;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Sums of charge, in rated capacities, and of time.
 *
 * @param stored by the profile's efficiency, with the sensor's offset still in it, so that a better
 *     offset can be taken out later
 * @param watchedHours the time that the offset acted for
 * @param variance of {@code stored}, from what passed between samples and in gaps
 */
record Tally(
    double stored,
    double charged,
    double discharged,
    double watchedHours,
    double elapsedHours,
    double variance) {
  /** Self-discharge is not counted: it may be about 3 % a month. */
  private static final double LEAK_C = 0.03 / 720;

  private static final double UNEVEN_GAIN = 0.003;

  Tally since(Tally earlier) {
    return new Tally(
        stored - earlier.stored,
        charged - earlier.charged,
        discharged - earlier.discharged,
        watchedHours - earlier.watchedHours,
        elapsedHours - earlier.elapsedHours,
        variance - earlier.variance);
  }

  double moved() {
    return charged + discharged;
  }

  double storedLess(double offsetC) {
    return stored - offsetC * watchedHours;
  }

  /** The error that neither an efficiency nor an offset can explain. */
  double noiseVariance() {
    double leak = LEAK_C * elapsedHours;
    double gain = UNEVEN_GAIN * moved();
    return variance + leak * leak + gain * gain;
  }

  void save(StateWriter out) {
    out.putDouble(stored)
        .putDouble(charged)
        .putDouble(discharged)
        .putDouble(watchedHours)
        .putDouble(elapsedHours)
        .putDouble(variance);
  }

  static Tally restore(StateReader in) {
    return new Tally(
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble());
  }
}
