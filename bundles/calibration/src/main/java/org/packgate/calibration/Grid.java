package org.packgate.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.pack.Table;

/**
 * The lattice's shape: fine cells that charge is counted in, and the fewer key points that hold an
 * efficiency.
 */
final class Grid {
  private static final int CELLS_A_BIN = 2;
  private static final double CELL_CELSIUS = 5;
  private static final double COLDEST_CELSIUS = -20;
  private static final int TEMPERATURE_CELLS = 13;

  /** Cells of charge and of health are a tenth wide. */
  private static final int TENTHS = 11;

  private final double[] rates;
  private final double[] celsius = {-20, -5, 10, 25, 40};
  private final double[] socs;
  private final double[] sohs;
  private final double cellRateC;

  Grid(Tuning.Lattice tuning) {
    rates = new double[tuning.bins()];
    Arrays.setAll(rates, i -> tuning.topRateC() * (i + 1) / tuning.bins());
    socs = tuning.bySoc() ? new double[] {0.1, 0.3, 0.9} : new double[] {0.5};
    sohs = tuning.bySoh() ? new double[] {0.7, 0.85, 1} : new double[] {1};
    cellRateC = rates[0] / CELLS_A_BIN;
  }

  /**
   * The key points for one direction of the current. Those of charge come first, then as many of
   * discharge.
   */
  int keys() {
    return rates.length * celsius.length * socs.length * sohs.length;
  }

  int cell(double magnitudeC, double temperature, double soc, double soh) {
    int cell = nearest(magnitudeC / cellRateC, CELLS_A_BIN * rates.length + 1);
    cell =
        cell * TEMPERATURE_CELLS
            + nearest((temperature - COLDEST_CELSIUS) / CELL_CELSIUS, TEMPERATURE_CELLS);
    cell = cell * TENTHS + (socs.length == 1 ? 0 : nearest(10 * soc, TENTHS));
    return cell * TENTHS + (sohs.length == 1 ? 0 : nearest(10 * soh, TENTHS));
  }

  private static int nearest(double position, int count) {
    return Math.max(0, Math.min(count - 1, (int) (position + 0.5)));
  }

  /**
   * Shares a cell's signed charge among the key points around it, by the weights that interpolate
   * between them.
   */
  void spread(int cell, double charge, double[] byKey) {
    int plane = cell / (TENTHS * TENTHS);
    int rateCell = plane / TEMPERATURE_CELLS;
    double[] weights = {charge};
    weights = across(weights, rates, rateCell * cellRateC);
    weights =
        across(weights, celsius, COLDEST_CELSIUS + (plane % TEMPERATURE_CELLS) * CELL_CELSIUS);
    weights = across(weights, socs, (cell / TENTHS % TENTHS) * 0.1);
    weights = across(weights, sohs, (cell % TENTHS) * 0.1);
    int first = charge > 0 ? 0 : keys();
    for (int key = 0; key < weights.length; key++) {
      byKey[first + key] += weights[key];
    }
  }

  /** Splits each weight along one more axis, between the two points around the value. */
  static double[] across(double[] weights, double[] axis, double value) {
    int below = 0;
    while (below < axis.length - 1 && axis[below + 1] <= value) {
      below++;
    }
    double share =
        below < axis.length - 1
            ? Math.max(0, (value - axis[below]) / (axis[below + 1] - axis[below]))
            : 0;
    double[] split = new double[weights.length * axis.length];
    for (int i = 0; i < weights.length; i++) {
      split[i * axis.length + below] = weights[i] * (1 - share);
      if (share > 0) {
        split[i * axis.length + below + 1] = weights[i] * share;
      }
    }
    return split;
  }

  /**
   * The profile's efficiency, times one plus each key point's correction, at one state of health.
   */
  List<Efficiency.Level> levels(int sign, CountingModel prior, double[] corrections, double soh) {
    double[] bySoh = across(new double[] {1}, sohs, soh);
    List<Efficiency.Level> levels = new ArrayList<>();
    int key = sign > 0 ? 0 : keys();
    for (double rateC : rates) {
      double[][] shares = new double[celsius.length][socs.length];
      for (int row = 0; row < celsius.length; row++) {
        for (int column = 0; column < socs.length; column++) {
          double correction = 0;
          for (double weight : bySoh) {
            correction += weight * corrections[key++];
          }
          shares[row][column] = prior.storedShare(sign * rateC, celsius[row]) * (1 + correction);
        }
      }
      levels.add(new Efficiency.Level(rateC, new Table(socs, celsius, shares)));
    }
    return levels;
  }
}
