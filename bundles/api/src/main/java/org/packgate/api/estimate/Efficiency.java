package org.packgate.api.estimate;

import java.util.List;
import org.packgate.api.pack.Table;

/**
 * The learned lattice: stored charge over measured charge, at key points. It is linear between them
 * and level past them, and holds for the present state of health.
 *
 * @param charge the key rates of charge, rising
 * @param discharge the key rates of discharge, rising in magnitude
 * @param offsetC what the current sensor reads when nothing flows, in rated capacities an hour
 * @param stretches how many stretches between two anchors it rests on; with none it is the
 *     profile's
 */
public record Efficiency(List<Level> charge, List<Level> discharge, double offsetC, int stretches) {
  public Efficiency {
    charge = rising(charge);
    discharge = rising(discharge);
    if (!Double.isFinite(offsetC)) {
      throw new IllegalArgumentException("not an offset: " + offsetC);
    }
  }

  /**
   * One row of the lattice.
   *
   * @param rateC the current's magnitude, in rated capacities an hour
   * @param shares stored over measured charge, by state of charge and temperature
   */
  public record Level(double rateC, Table shares) {}

  /**
   * The rate at which stored charge changes. Both are in rated capacities an hour, positive for
   * charge.
   */
  public double storedRateC(double measuredRateC, double celsius, double soc) {
    double rateC = measuredRateC - offsetC;
    return rateC * storedShare(rateC, celsius, soc);
  }

  /** Stored over measured charge, for a signed rate that is already free of the sensor's offset. */
  public double storedShare(double rateC, double celsius, double soc) {
    List<Level> levels = rateC > 0 ? charge : discharge;
    double magnitude = Math.abs(rateC);
    int above = 0;
    while (above < levels.size() - 1 && levels.get(above).rateC() < magnitude) {
      above++;
    }
    Level high = levels.get(above);
    double share = high.shares().at(soc, celsius);
    if (above == 0 || magnitude >= high.rateC()) {
      return share;
    }
    Level low = levels.get(above - 1);
    double toLow = (high.rateC() - magnitude) / (high.rateC() - low.rateC());
    return share + toLow * (low.shares().at(soc, celsius) - share);
  }

  private static List<Level> rising(List<Level> levels) {
    if (levels.isEmpty()) {
      throw new IllegalArgumentException("a lattice needs a key rate in each direction");
    }
    double last = -1;
    for (Level level : levels) {
      if (!(level.rateC() >= 0 && level.rateC() > last && Double.isFinite(level.rateC()))) {
        throw new IllegalArgumentException("key rates must rise from 0, but hold " + level.rateC());
      }
      last = level.rateC();
    }
    return List.copyOf(levels);
  }
}
