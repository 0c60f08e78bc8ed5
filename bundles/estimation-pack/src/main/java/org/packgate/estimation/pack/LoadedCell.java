package org.packgate.estimation.pack;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.packgate.api.pack.CellProfile;

/** One cell's voltage after a steady current, by its profile, at one temperature. */
final class LoadedCell {
  private static final int HALVINGS = 12;

  private final CellProfile cell;
  private final double celsius;
  private final double resistanceScale;

  LoadedCell(CellProfile cell, double celsius, double resistanceScale) {
    this.cell = cell;
    this.celsius = celsius;
    this.resistanceScale = resistanceScale;
  }

  /**
   * The voltage as a function of a current held for so long.
   *
   * @param laggedAmps the current that each relaxing part has reached now
   */
  DoubleUnaryOperator voltsAfter(double soc, double seconds, double[] laggedAmps) {
    List<CellProfile.Relaxation> parts = cell.relaxation();
    double[] kept = new double[parts.size()];
    double[] ohms = new double[parts.size()];
    double[] depletion = new double[parts.size()];
    for (int k = 0; k < kept.length; k++) {
      kept[k] = StrictMath.exp(-seconds / parts.get(k).seconds());
      ohms[k] = parts.get(k).resistanceOhms().at(soc, celsius);
      depletion[k] = parts.get(k).depletionPerAmp().at(soc, celsius);
    }
    double instantOhms = cell.resistanceOhms().at(soc, celsius);
    double hysteresis = cell.hysteresisVolts().at(soc, celsius);
    return amps -> {
      double drop = instantOhms * amps;
      double surfaceSoc = soc;
      for (int k = 0; k < kept.length; k++) {
        double lagged =
            kept[k] * laggedAmps[k]
                + (1 - kept[k]) * CellProfile.Relaxation.drivingAmps(amps, parts.get(k).kneeAmps());
        drop += ohms[k] * lagged;
        surfaceSoc += depletion[k] * lagged;
      }
      return cell.ocvVolts().at(surfaceSoc, celsius)
          + Math.signum(amps) * hysteresis
          + resistanceScale * drop;
    };
  }

  /** The voltage under a current that has flowed for a good while. */
  DoubleUnaryOperator sustainedVolts(double soc) {
    return voltsAfter(soc, 600, new double[cell.relaxation().size()]);
  }

  /**
   * Where between two points a rising function reaches a value; the nearer point if it never does.
   */
  static double crossing(DoubleUnaryOperator rising, double value, double from, double to) {
    if (rising.applyAsDouble(from) >= value) {
      return from;
    }
    if (rising.applyAsDouble(to) <= value) {
      return to;
    }
    double low = from;
    double high = to;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (rising.applyAsDouble(middle) < value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }
}
