package org.packgate.calibration;

import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.Anchor;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Table;

/** Reads the charge from one voltage, through the circuit. No count and no estimator has a say. */
final class Gauge {
  private static final double LOWEST_SOC = -0.06;
  private static final int BISECTIONS = 16;
  private static final double SENSOR_VOLTS = 0.002;
  private static final double LEAST_SCATTER = 0.002;

  /**
   * Above the curve and below the top voltage, as at the end of an LFP charge, a cell is about
   * full.
   */
  private static final double PAST_TOP_SCATTER = 0.01;

  /** Slow polarisation is the part of a profile that fits another cell worst. */
  private static final double LEAD_ERROR = 0.5;

  private final CellProfile cell;
  private final Circuit circuit;
  private final Resistance resistance;

  Gauge(CellProfile cell, Circuit circuit, Resistance resistance) {
    this.cell = cell;
    this.circuit = circuit;
    this.resistance = resistance;
  }

  /** Returns null if the voltage is missing, or above all that the profile knows. */
  @Nullable Fix read(Anchor.Kind kind, double volts, double celsius, double extraVolts) {
    if (Double.isNaN(volts)) {
      return null;
    }
    double surface = surfaceSoc(volts, celsius);
    CellProfile.ModelError error = cell.error();
    Table fraction =
        kind == Anchor.Kind.CHARGE_CURVE ? error.chargeFraction() : error.loadFraction();
    double over = resistance.scale() * circuit.overVolts(surface, celsius);
    double scatterVolts =
        norm(
            SENSOR_VOLTS,
            extraVolts,
            over * fraction.at(surface, celsius),
            over * resistance.doubt(),
            circuit.sideDoubt() * cell.hysteresisVolts().at(surface, celsius));
    double allVolts = norm(scatterVolts, error.restVolts().at(surface, celsius));
    boolean pastTop = volts > voltsAt(1, celsius) + allVolts;
    if (pastTop && volts > cell.maxVolts()) {
      return null;
    }
    // Two deviations out, so that a plateau nearby shows even from a steep spot.
    double up = surfaceSoc(volts + 2 * allVolts, celsius) - surface;
    double down = surface - surfaceSoc(volts - 2 * allVolts, celsius);
    double socPerVolt = Math.max(up, down) / (2 * allVolts);
    double lead = circuit.leadSoc(surface, celsius);
    return new Fix(
        kind,
        Math.max(0, Math.min(1, surface - lead)),
        norm(
            pastTop ? PAST_TOP_SCATTER : LEAST_SCATTER,
            socPerVolt * scatterVolts,
            LEAD_ERROR * lead),
        socPerVolt * error.restVolts().at(surface, celsius),
        celsius);
  }

  private double surfaceSoc(double volts, double celsius) {
    double low = LOWEST_SOC;
    double high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (voltsAt(middle, celsius) < volts) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  private double voltsAt(double soc, double celsius) {
    return cell.ocvVolts().at(soc, celsius)
        + circuit.side() * cell.hysteresisVolts().at(soc, celsius)
        + resistance.scale() * circuit.overVolts(soc, celsius);
  }

  private static double norm(double... parts) {
    double sum = 0;
    for (double part : parts) {
      sum += part * part;
    }
    return Math.sqrt(sum);
  }
}
