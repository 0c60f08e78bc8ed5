package org.packgate.estimation.pack;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;

/** One cell's voltage after a steady current, by its profile, at one temperature. */
final class LoadedCell {
  private final CellProfile cell;
  private final Knee[] knees;
  private final double[] keptAfterPulse;
  private final double[] keptAfterDrive;
  private double celsius = Pack.ASSUMED_CELSIUS;
  private double resistanceScale = 1;

  LoadedCell(CellProfile cell) {
    this.cell = cell;
    knees = cell.relaxation().stream().map(part -> new Knee(part.kneeAmps())).toArray(Knee[]::new);
    keptAfterPulse = keptAfter(10);
    keptAfterDrive = keptAfter(600);
  }

  void suppose(double temperatureCelsius, double scaleOfResistance) {
    celsius = temperatureCelsius;
    resistanceScale = scaleOfResistance;
  }

  /**
   * The voltage as a function of a current held for ten seconds.
   *
   * @param laggedAmps the current that each relaxing part has reached now
   */
  DoubleUnaryOperator pulseVolts(double soc, double[] laggedAmps) {
    return voltsAfter(soc, keptAfterPulse, laggedAmps);
  }

  private double[] keptAfter(double seconds) {
    return cell.relaxation().stream()
        .mapToDouble(part -> StrictMath.exp(-seconds / part.seconds()))
        .toArray();
  }

  private DoubleUnaryOperator voltsAfter(double soc, double[] kept, double[] laggedAmps) {
    List<CellProfile.Relaxation> parts = cell.relaxation();
    double[] ohms = new double[parts.size()];
    double[] depletion = new double[parts.size()];
    for (int k = 0; k < kept.length; k++) {

      ohms[k] = parts.get(k).resistanceOhms().at(soc, celsius);
      depletion[k] = parts.get(k).depletionPerAmp().at(soc, celsius);
    }
    double instantOhms = cell.resistanceOhms().at(soc, celsius);
    double hysteresis = cell.hysteresisVolts().at(soc, celsius);
    return amps -> {
      double drop = instantOhms * amps;
      double surfaceSoc = soc;
      for (int k = 0; k < kept.length; k++) {
        double lagged = kept[k] * laggedAmps[k] + (1 - kept[k]) * knees[k].drivingAmps(amps);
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
    return voltsAfter(soc, keptAfterDrive, new double[cell.relaxation().size()]);
  }

  /**
   * The sustained voltage less two deviations of the profile's own error. A fitted circuit smooths
   * over the collapse near empty, and that is where its error is large.
   */
  double lowestLikelyVolts(double soc, double amps) {
    double volts = sustainedVolts(soc).applyAsDouble(amps);
    return volts
        - 2
            * cell.error().loadFraction().at(soc, celsius)
            * (cell.ocvVolts().at(soc, celsius) - volts);
  }

  /**
   * Where between two points a rising function reaches a value; the nearer point if it never does.
   */
  static double crossing(
      DoubleUnaryOperator rising, double value, double from, double to, int halvings) {
    double low = from;
    double high = to;
    double below = value - rising.applyAsDouble(low);
    double above = rising.applyAsDouble(high) - value;
    if (below <= 0 || above <= 0) {
      return below <= 0 ? low : high;
    }
    for (int i = 0; i < halvings; i++) {
      double middle = (low + high) / 2;
      double over = rising.applyAsDouble(middle) - value;
      if (over < 0) {
        low = middle;
        below = -over;
      } else {
        high = middle;
        above = over;
      }
    }
    return low + (high - low) * below / (below + above);
  }
}
