package org.packgate.calibration;

import java.util.Arrays;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * The profile's equivalent circuit, driven by the measured current. It knows no state of charge.
 */
final class Circuit {
  private final CellProfile cell;
  private final CellProfile.Relaxation[] parts;
  private final double[] laggedAmps;
  private final double[] decays;

  /** The lagged currents as their knees bend them; NaN until asked for. */
  private final double[] bentAmps;

  private double decaySeconds = Double.NaN;
  private double amps;

  /** The hysteresis lies between these; they meet once enough charge has moved one way. */
  private double lowSide = -1;

  private double highSide = 1;

  Circuit(CellProfile cell) {
    this.cell = cell;
    parts = cell.relaxation().toArray(CellProfile.Relaxation[]::new);
    laggedAmps = new double[parts.length];
    decays = new double[parts.length];
    bentAmps = new double[parts.length];
  }

  void advance(double rateC, double seconds) {
    if (seconds != decaySeconds) {
      decaySeconds = seconds;
      Arrays.setAll(decays, i -> StrictMath.exp(-seconds / parts[i].seconds()));
    }
    amps = rateC * cell.capacityAmpHours();
    for (int i = 0; i < parts.length; i++) {
      laggedAmps[i] = amps + (laggedAmps[i] - amps) * decays[i];
      bentAmps[i] = Double.NaN;
    }
    double travel = rateC * seconds / 3600 / cell.hysteresisSoc();
    lowSide = Math.max(-1, Math.min(1, lowSide + travel));
    highSide = Math.max(-1, Math.min(1, highSide + travel));
  }

  void forgetHysteresis() {
    lowSide = -1;
    highSide = 1;
  }

  /**
   * The voltage across all resistances. A knee bends the lagged current, which saves a logarithm a
   * sample.
   */
  double overVolts(double soc, double celsius) {
    double volts = cell.resistanceOhms().at(soc, celsius) * amps;
    for (int i = 0; i < parts.length; i++) {
      volts += parts[i].resistanceOhms().at(soc, celsius) * drivingAmps(i);
    }
    return volts;
  }

  /** How far the charge at the electrodes' surface is ahead of the stored charge. */
  double leadSoc(double soc, double celsius) {
    double lead = 0;
    for (int i = 0; i < parts.length; i++) {
      lead += parts[i].depletionPerAmp().at(soc, celsius) * drivingAmps(i);
    }
    return lead;
  }

  private double drivingAmps(int part) {
    if (Double.isNaN(bentAmps[part])) {
      bentAmps[part] = CellProfile.Relaxation.drivingAmps(laggedAmps[part], parts[part].kneeAmps());
    }
    return bentAmps[part];
  }

  /** From -1 after a discharge to 1 after a charge. */
  double side() {
    return (lowSide + highSide) / 2;
  }

  double sideDoubt() {
    return (highSide - lowSide) / 2;
  }

  void save(StateWriter out) {
    out.putDoubles(laggedAmps).putDouble(amps).putDouble(lowSide).putDouble(highSide);
  }

  void restore(StateReader in) {
    in.getDoubles(laggedAmps);
    Arrays.fill(bentAmps, Double.NaN);
    amps = in.getDouble();
    lowSide = in.getDouble();
    highSide = in.getDouble();
  }
}
