package org.packgate.lib.fitting.counting;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.packgate.api.pack.CellProfile;
import org.packgate.lib.fitting.CellLog;
import org.packgate.lib.fitting.SocTrack;

/** At which temperatures the logs discharge the cell, and how deep. */
final class Discharges {
  private static final double CELSIUS_STEP = 5;

  /** A temperature is tested once this much of the capacity was drawn near it. */
  private static final double TESTED_SOC = 0.2;

  /** How close to the lowest voltage counts as at it, as a share of the span between the limits. */
  private static final double CUT_OFF_BAND = 0.03;

  private static final class Seen {
    double drawn;
    double deepest;
    boolean cutOff;
  }

  private final TreeMap<Double, Seen> byCelsius = new TreeMap<>();

  Discharges(List<SocTrack> tracks, CellProfile cell) {
    double cutOffVolts = cell.minVolts() + CUT_OFF_BAND * (cell.maxVolts() - cell.minVolts());
    for (SocTrack track : tracks) {
      CellLog log = track.log();
      for (int row = 1; row < log.rows(); row++) {
        if (log.flowingAmps(row) < 0) {
          Seen seen =
              byCelsius.computeIfAbsent(
                  CELSIUS_STEP * Math.round(log.celsius()[row] / CELSIUS_STEP), any -> new Seen());
          seen.drawn -=
              log.flowingAmps(row) * log.elapsedSeconds(row) / 3600 / cell.capacityAmpHours();
          seen.deepest = Math.max(seen.deepest, 1 - track.soc()[row]);
          seen.cutOff |= log.volts()[row] <= cutOffVolts;
        }
      }
    }
    byCelsius.values().removeIf(seen -> seen.drawn < TESTED_SOC);
  }

  double[] celsius() {
    return byCelsius.keySet().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /**
   * Where a test ran into the lowest voltage, the circuit is only a guess below the deepest charge
   * reached at that temperature or a colder one. Infinite if no test at this temperature or a
   * warmer one ended so.
   */
  double mostDepth(double celsius) {
    double deepest = TESTED_SOC;
    for (Map.Entry<Double, Seen> tested : byCelsius.entrySet()) {
      deepest = Math.max(deepest, tested.getValue().deepest);
      if (tested.getKey() >= celsius && tested.getValue().cutOff) {
        return deepest;
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
