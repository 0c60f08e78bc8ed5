package org.packgate.monitoring;

import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;

/**
 * A sample's believable extremes, so that a value that is not yet valid raises no alarm.
 *
 * @param highCell numbered from 1, as is {@code lowCell}; 0 if only the pack's voltage is known
 * @param brokenCell the first cell whose reading no working cell could give, or 0
 */
record Extremes(
    double highVolts,
    int highCell,
    double lowVolts,
    int lowCell,
    int brokenCell,
    double amps,
    double hottest,
    double coldest) {
  static Extremes of(Sample sample, Pack pack) {
    Readings cells = sample.cellVolts();
    int high = -1;
    int low = -1;
    int broken = -1;
    for (int i = 0; i < cells.size(); i++) {
      if (!Double.isNaN(pack.believable(cells.get(i)))) {
        high = high < 0 || cells.get(i) > cells.get(high) ? i : high;
        low = low < 0 || cells.get(i) < cells.get(low) ? i : low;
      } else if (broken < 0 && !Double.isNaN(cells.get(i))) {
        broken = i;
      }
    }
    double hottest = Double.NaN;
    double coldest = Double.NaN;
    for (int i = 0; i < sample.cellCelsius().size(); i++) {
      double probe = Pack.believableCelsius(sample.cellCelsius().get(i));
      hottest = probe > hottest || Double.isNaN(hottest) ? probe : hottest;
      coldest = probe < coldest || Double.isNaN(coldest) ? probe : coldest;
    }
    double celsius = Pack.celsius(sample, Double.NaN);
    double mean = pack.believable(pack.cellVolts(sample));
    // If no cell reads sanely, it is the BMS that is not up.
    return new Extremes(
        high < 0 ? mean : cells.get(high),
        high + 1,
        low < 0 ? mean : cells.get(low),
        low + 1,
        high < 0 ? 0 : broken + 1,
        pack.cellAmps(sample) * pack.parallel(),
        Double.isNaN(hottest) ? celsius : hottest,
        Double.isNaN(coldest) ? celsius : coldest);
  }
}
