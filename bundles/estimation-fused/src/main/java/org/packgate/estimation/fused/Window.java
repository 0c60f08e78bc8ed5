package org.packgate.estimation.fused;

import java.util.Arrays;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Means over the seconds between two corrections, which make the sample rate matter little. */
final class Window {
  private static final int SECONDS = 0;
  private static final int AMP_SECONDS = 1;
  private static final int WEIGHT = 2;
  private static final int VOLTS = 3;
  private static final int AMPS = 4;
  private static final int SQUARED_AMPS = 5;
  private static final int SQUARED_JITTER = 6;
  private static final int LOST_AMP_SECONDS = 7;
  private static final int LAGGED_AMPS = 8;

  /** A vehicle's current changes little within this time. */
  private static final double COHERENT_SECONDS = 2;

  private final double[] sums;

  Window(int branches) {
    sums = new double[LAGGED_AMPS + branches];
  }

  void count(double measuredAmps, double stepAmps, double seconds) {
    double unresolved = stepAmps * Math.max(0, seconds - COHERENT_SECONDS);
    sums[SQUARED_JITTER] += unresolved * unresolved;
    sums[SECONDS] += seconds;
    sums[AMP_SECONDS] += measuredAmps * seconds;
    sums[SQUARED_AMPS] += measuredAmps * measuredAmps * seconds;
  }

  void lose(double ampSeconds) {
    sums[LOST_AMP_SECONDS] += ampSeconds;
  }

  void read(double volts, double amps, Excitation excitation, double weight) {
    sums[WEIGHT] += weight;
    sums[VOLTS] += weight * volts;
    sums[AMPS] += weight * amps;
    for (int index = LAGGED_AMPS; index < sums.length; index++) {
      sums[index] += weight * excitation.laggedAmps(index - LAGGED_AMPS);
    }
  }

  double seconds() {
    return sums[SECONDS];
  }

  /** As the sensor read them, offset and all. */
  double measuredAmpSeconds() {
    return sums[AMP_SECONDS];
  }

  /** The same, less what the efficiency says was not stored. */
  double storedAmpSeconds() {
    return sums[AMP_SECONDS] - sums[LOST_AMP_SECONDS];
  }

  double rippleAmps() {
    double mean = sums[AMP_SECONDS] / sums[SECONDS];
    return Math.sqrt(Math.max(0, sums[SQUARED_AMPS] / sums[SECONDS] - mean * mean));
  }

  /** How much the current may have done between samples that came too slowly to follow it. */
  double jitterAmps() {
    return sums[SECONDS] > 0 ? Math.sqrt(sums[SQUARED_JITTER]) / sums[SECONDS] : 0;
  }

  boolean hasVolts() {
    return sums[WEIGHT] > 0;
  }

  double volts() {
    return sums[VOLTS] / sums[WEIGHT];
  }

  double amps() {
    return sums[AMPS] / sums[WEIGHT];
  }

  double laggedAmps(int branch) {
    return sums[LAGGED_AMPS + branch] / sums[WEIGHT];
  }

  void clear() {
    Arrays.fill(sums, 0);
  }

  void save(StateWriter out) {
    out.putDoubles(sums);
  }

  void restore(StateReader in) {
    in.getDoubles(sums);
  }
}
