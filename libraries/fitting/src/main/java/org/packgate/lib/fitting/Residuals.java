package org.packgate.lib.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** What a solution leaves unexplained in each observation, and the load it was under. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record Residuals(double[] volts, double[] loadVolts, boolean[] charging) {
  /** The same memory of overpotential as the filter has. */
  private static final double LOAD_MEMORY_SECONDS = 120;

  static Residuals of(List<Observation> observations, Grid grid, IntFunction<double[]> solutions) {
    double[] volts = new double[observations.size()];
    double[] loadVolts = new double[volts.length];
    int[] indices = new int[4 * Circuit.tables()];
    double[] factors = new double[indices.length];
    boolean[] resistive = resistive(grid);
    boolean[] charging = new boolean[volts.length];
    double load = 0;
    double signedLoad = 0;
    for (int number = 0; number < volts.length; number++) {
      Observation observation = observations.get(number);
      double[] solution = solutions.apply(number);
      double modelled = 0;
      double overpotential = 0;
      for (int term = grid.equation(observation, indices, factors) - 1; term >= 0; term--) {
        double part = factors[term] * solution[indices[term]];
        modelled += part;
        overpotential += resistive[indices[term]] ? part : 0;
      }
      boolean continues = number > 0 && observations.get(number - 1).log() == observation.log();
      double kept = continues ? Math.exp(-observation.seconds() / LOAD_MEMORY_SECONDS) : 0;
      load = kept * load + (1 - kept) * Math.abs(overpotential);
      signedLoad = kept * signedLoad + (1 - kept) * overpotential;
      charging[number] = signedLoad > load / 2;
      volts[number] = observation.volts() - modelled;
      loadVolts[number] = (load + Math.abs(overpotential)) / 2;
    }
    return new Residuals(volts, loadVolts, charging);
  }

  private static boolean[] resistive(Grid grid) {
    boolean[] resistive = new boolean[grid.unknowns()];
    for (int row = 0; row < grid.celsius.size(); row++) {
      int last = grid.index(Circuit.tables() - 1, row, 0);
      Arrays.fill(resistive, grid.index(Circuit.OHMIC, row, 0), last + 1, true);
    }
    return resistive;
  }
}
