package org.packgate.estimation.pack;

import java.util.List;
import org.packgate.api.estimate.CellStates;
import org.packgate.api.pack.Table;
import org.packgate.api.sample.Readings;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Finds how each cell differs from the mean cell, from how its voltage does.
 *
 * <p>A cell has three unknowns: its charge at a mean of one half, how that offset grows with the
 * mean charge (a smaller cell moves faster), and its share of extra overpotential. All cells carry
 * the same current, so one Kalman covariance and gain serve them all, and a cell costs a few
 * multiplications and two look-ups.
 */
final class CellFilter {
  private static final int UNKNOWNS = 3;

  /** Standard deviations of the unknowns in a pack that nothing is known of. */
  private static final double[] PRIOR = {0.03, 0.03, 0.15};

  /** How far each may wander in a day: balancing and self-discharge, fade, and temperature. */
  private static final double[] DAILY_DRIFT = {0.003, 0.001, 0.01};

  private static final double SENSOR_VOLTS = 0.003;

  /** Cells are read one after another, so under load they do not all see the same current. */
  private static final double LOAD_ERROR_SHARE = 0.1;

  /** Readings closer together than this share their errors. */
  private static final double INDEPENDENT_SECONDS = 120;

  private static final double SLOPE_SPAN = 0.02;
  private static final double MOST_STRETCH = 0.9;

  private final Table ocv;
  private final double[] offsets;
  private final double[] stretches;
  private final double[] resistances;
  private final double[] covariance = new double[UNKNOWNS * UNKNOWNS];

  CellFilter(Table ocv, int cells) {
    this.ocv = ocv;
    offsets = new double[cells];
    stretches = new double[cells];
    resistances = new double[cells];
    for (int i = 0; i < UNKNOWNS; i++) {
      covariance[i * UNKNOWNS + i] = PRIOR[i] * PRIOR[i];
    }
  }

  /** Takes one voltage for each cell, {@code seconds} after the last; some may be NaN. */
  void accept(double[] volts, double soc, double celsius, double seconds) {
    double meanOcv = ocv.at(soc, celsius);
    double overpotential = mean(volts) - meanOcv;
    double slope =
        (ocv.at(soc + SLOPE_SPAN, celsius) - ocv.at(soc - SLOPE_SPAN, celsius)) / (2 * SLOPE_SPAN);
    double noise =
        (square(SENSOR_VOLTS) + square(LOAD_ERROR_SHARE * overpotential))
            * Math.max(1, INDEPENDENT_SECONDS / seconds);
    double[] gain = gain(new double[] {slope, slope * (soc - 0.5), overpotential}, noise, seconds);

    double[] expected = new double[volts.length];
    double[] misfit = new double[volts.length];
    for (int i = 0; i < volts.length; i++) {
      expected[i] = ocv.at(soc + offset(i, soc), celsius);
      misfit[i] = volts[i] - expected[i] - resistances[i] * overpotential;
    }
    // What all cells share is the pack estimator's business.
    double shared = mean(misfit);
    for (int i = 0; i < volts.length; i++) {
      double error = misfit[i] - shared;
      if (!Double.isNaN(error)) {
        // A cell on a steeper part of the curve than the mean's would overshoot.
        double moved =
            Math.abs(
                ocv.at(soc + offset(i, soc) + (gain[0] + gain[1] * (soc - 0.5)) * error, celsius)
                    - expected[i]);
        double step = moved > Math.abs(error) ? error * Math.abs(error) / moved : error;
        offsets[i] = clamp(offsets[i] + gain[0] * step, 1);
        stretches[i] = clamp(stretches[i] + gain[1] * step, MOST_STRETCH);
        resistances[i] += gain[2] * error;
      }
    }
  }

  CellStates states(double soc) {
    double[] socOffsets = new double[offsets.length];
    double[] capacities = new double[offsets.length];
    int weakest = 0;
    double empty = Double.NEGATIVE_INFINITY;
    double full = Double.POSITIVE_INFINITY;
    for (int i = 0; i < offsets.length; i++) {
      socOffsets[i] = offset(i, soc);
      capacities[i] = 1 / (1 + stretches[i]);
      double emptyAt = 0.5 - (0.5 + offsets[i]) * capacities[i];
      if (emptyAt > empty) {
        empty = emptyAt;
        weakest = i;
      }
      full = Math.min(full, emptyAt + capacities[i]);
    }
    return new CellStates(
        Readings.of(socOffsets),
        Readings.of(capacities),
        weakest,
        Math.max(0, empty),
        Math.min(1, full));
  }

  void save(StateWriter out) {
    out.putDoubles(offsets).putDoubles(stretches).putDoubles(resistances).putDoubles(covariance);
  }

  void restore(StateReader in) {
    for (double[] values : List.of(offsets, stretches, resistances, covariance)) {
      in.getDoubles(values);
    }
  }

  private double offset(int cell, double soc) {
    return offsets[cell] + stretches[cell] * (soc - 0.5);
  }

  private double[] gain(double[] sensitivity, double noise, double seconds) {
    double[] spread = new double[UNKNOWNS];
    double variance = noise;
    for (int i = 0; i < UNKNOWNS; i++) {
      int diagonal = i * UNKNOWNS + i;
      covariance[diagonal] =
          Math.min(
              square(PRIOR[i]), covariance[diagonal] + square(DAILY_DRIFT[i]) * seconds / 86_400);
      for (int j = 0; j < UNKNOWNS; j++) {
        spread[i] += covariance[i * UNKNOWNS + j] * sensitivity[j];
      }
      variance += sensitivity[i] * spread[i];
    }
    double[] gain = new double[UNKNOWNS];
    for (int i = 0; i < UNKNOWNS; i++) {
      gain[i] = spread[i] / variance;
      for (int j = 0; j < UNKNOWNS; j++) {
        covariance[i * UNKNOWNS + j] -= spread[i] * spread[j] / variance;
      }
    }
    return gain;
  }

  private static double mean(double[] values) {
    return Readings.of(values).mean();
  }

  private static double square(double value) {
    return value * value;
  }

  private static double clamp(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }
}
