package org.packgate.lib.fitting;

import java.util.List;

/**
 * A cell's present capacity: charge taken in over the rise in the vehicle's state of charge. A
 * charger's steady current is counted well at any rate of logging, which a drive's is not.
 *
 * @param movedSoc the change of the reference that it rests on; zero if it is only the rating
 * @param charging false if the logs have no charge, and drives had to do
 */
record RoadCapacity(double ampHours, double movedSoc, boolean charging) {
  private static final double LEAST_STRETCH_SOC = 0.05;
  private static final double LEAST_TOTAL_SOC = 0.25;
  private static final double LEAST_SHARE = 0.4;
  private static final double MOST_SHARE = 1.5;

  static RoadCapacity of(List<RoadLog> logs, double ratedAmpHours) {
    for (boolean charging : new boolean[] {true, false}) {
      Sums sums = new Sums();
      logs.forEach(log -> sums.add(log, charging, ratedAmpHours));
      if (sums.soc >= LEAST_TOTAL_SOC) {
        double ampHours = sums.ampHours / sums.soc;
        if (ampHours < LEAST_SHARE * ratedAmpHours || ampHours > MOST_SHARE * ratedAmpHours) {
          throw new UnfitLogsException(
              "by the reference a cell holds %.4g Ah, which does not suit a rating of %s Ah; check --capacity, --parallel, the current's sign and that the reference belongs to the log",
              ampHours, ratedAmpHours);
        }
        return new RoadCapacity(ampHours, sums.soc, charging);
      }
    }
    return new RoadCapacity(ratedAmpHours, 0, false);
  }

  boolean isMeasured() {
    return movedSoc > 0;
  }

  /** Adds up the stretches that have no gap, no jump of the reference and no turn of direction. */
  private static final class Sums {
    private double ampHours;
    private double soc;

    void add(RoadLog road, boolean charging, double ratedAmpHours) {
      CellLog log = road.log();
      double sign = charging ? 1 : -1;
      double first = Double.NaN;
      double last = Double.NaN;
      double counted = 0;
      double pending = 0;
      for (int row = 0; row < log.rows(); row++) {
        double reference = road.reference()[row];
        pending += log.flowingAmps(row) * log.elapsedSeconds(row) / 3600;
        boolean jumps = Math.abs(reference - last - pending / ratedAmpHours) > RoadLog.JUMP_SOC;
        if (log.afterGap()[row] || jumps || (charging && log.amps()[row] <= 0)) {
          close(sign * counted, sign * (last - first));
          first = Double.NaN;
          last = Double.NaN;
        }
        if (!Double.isNaN(reference)) {
          counted = Double.isNaN(first) ? 0 : counted + pending;
          first = Double.isNaN(first) ? reference : first;
          last = reference;
          pending = 0;
        }
      }
      close(sign * counted, sign * (last - first));
    }

    private void close(double stretchAmpHours, double stretchSoc) {
      if (stretchSoc >= LEAST_STRETCH_SOC) {
        ampHours += stretchAmpHours;
        soc += stretchSoc;
      }
    }
  }
}
