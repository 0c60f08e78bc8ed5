package org.packgate.lib.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A vehicle's log with its own state of charge.
 *
 * @param reference a fraction for each row, NaN where there is none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record RoadLog(CellLog log, double[] reference) {
  /** A larger step than the count explains is the vehicle correcting itself. */
  static final double JUMP_SOC = 0.03;

  private static final double SMOOTHING_SECONDS = 600;
  private static final double LEAST_WEIGHT = 1e-3;
  private static final double DAY_SECONDS = 86_400;

  /**
   * The reference moves in whole percent, so the count gives the fine shape and the reference the
   * level. Rows far from any reference get no trust.
   */
  SocTrack track(double capacityAmpHours) {
    int rows = log.rows();
    double[] soc = new double[rows];
    for (int row = 1; row < rows; row++) {
      soc[row] =
          soc[row - 1] + log.flowingAmps(row) * log.elapsedSeconds(row) / (3600 * capacityAmpHours);
    }
    double[] kept = new double[rows + 1];
    double last = Double.NaN;
    for (int row = 0; row < rows; row++) {
      double level = reference[row] - soc[row];
      boolean breaks = log.afterGap()[row] || Math.abs(level - last) > JUMP_SOC;
      kept[row] = breaks ? 0 : Math.exp(-log.elapsedSeconds(row) / SMOOTHING_SECONDS);
      last = Double.isNaN(level) ? last : level;
    }
    double[] levels = new double[rows];
    double[] weights = new double[rows];
    for (boolean forward : new boolean[] {true, false}) {
      double sum = 0;
      double weight = 0;
      for (int step = 0; step < rows; step++) {
        int row = forward ? step : rows - 1 - step;
        double share = kept[forward ? row : row + 1];
        boolean known = !Double.isNaN(reference[row]);
        sum = share * sum + (known ? reference[row] - soc[row] : 0);
        weight = share * weight + (known ? 1 : 0);
        levels[row] += sum;
        weights[row] += weight;
      }
    }
    double lastSoc = Arrays.stream(reference).filter(Double::isFinite).findFirst().orElse(0);
    for (int row = 0; row < rows; row++) {
      boolean known = weights[row] > LEAST_WEIGHT;

      lastSoc = known ? Math.min(1, soc[row] + levels[row] / weights[row]) : lastSoc;
      soc[row] = lastSoc;
      weights[row] = known ? 1 : 0;
    }
    return new SocTrack(log, soc, weights);
  }

  /** Pieces of about a day, cut at gaps if it can be, so that some can be held out of the fit. */
  static List<SocTrack> days(SocTrack track) {
    CellLog log = track.log();
    List<SocTrack> days = new ArrayList<>();
    int from = 0;
    for (int row = 1; row < log.rows() - 1; row++) {
      if (log.seconds()[row] - log.seconds()[from]
          > DAY_SECONDS * (log.afterGap()[row] ? 0.75 : 2)) {
        days.add(track.part(from, row));
        from = row;
      }
    }
    days.add(track.part(from, log.rows()));
    return days;
  }
}
