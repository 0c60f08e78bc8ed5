package org.packgate.lib.fitting;

/** What is expected of any cell's tables; it decides wherever the logs are silent. */
final class Smoothness {
  private static final double OCV_BEND_VOLTS = 0.3;
  private static final double OCV_VOLTS_PER_TEN_DEGREES = 0.005;
  private static final double OCV_TWIST_VOLTS = 0.002;
  private static final double HYSTERESIS_VOLTS = 0.008;
  private static final double HYSTERESIS_STEP_VOLTS = 0.006;
  private static final double RESISTANCE_SOC_STEP = 0.15;
  private static final double RESISTANCE_TEMPERATURE_STEP = 0.15;
  private static final double DEPLETION_PER_C_RATE = 0.02;
  private static final double USUAL_SHARE = 0.3;
  private static final double RESISTANCE_TWIST = 0.1;

  /** Resistance falls by about this share with each degree of warmth. */
  private static final double ARRHENIUS_PER_DEGREE = 0.03;

  private final Grid grid;
  private final double roomOhms;
  private final double capacityAmpHours;
  private final NormalEquations beliefs;

  private Smoothness(Grid grid, double roomOhms, double capacityAmpHours) {
    this.grid = grid;
    this.roomOhms = roomOhms;
    this.capacityAmpHours = capacityAmpHours;
    beliefs = new NormalEquations(grid.unknowns());
  }

  static NormalEquations of(Grid grid, double roomOhms, double capacityAmpHours) {
    Smoothness smoothness = new Smoothness(grid, roomOhms, capacityAmpHours);
    for (int row = 0; row < grid.celsius.size(); row++) {
      smoothness.ocvBendsGently(row);
      for (int table = Circuit.HYSTERESIS; table < Circuit.tables(); table++) {
        smoothness.variesGentlyWithSoc(table, row);
      }
      for (int table = 0; row > 0 && table < Circuit.tables(); table++) {
        smoothness.followsColderRow(table, row);
      }
    }
    return smoothness.beliefs;
  }

  /** Resistance at a temperature over resistance at 25 degrees, roughly. */
  static double coldFactor(double celsius) {
    return Math.exp(ARRHENIUS_PER_DEGREE * (25 - celsius));
  }

  /** Every table may change faster near empty and full. */
  private static double freedom(double soc) {
    double nearEmpty = 0.15 / (Math.max(soc, 0) + 0.03);
    double nearFull = 0.03 / (1.01 - soc);
    return 1 + nearEmpty * nearEmpty + nearFull * nearFull;
  }

  private double unit(int table, int row) {
    double room =
        table < Circuit.firstDepletion() ? roomOhms : DEPLETION_PER_C_RATE / capacityAmpHours;
    return table < Circuit.OHMIC ? 1 : room * coldFactor(grid.celsius.knot(row));
  }

  private void ocvBendsGently(int row) {
    Axis soc = grid.fineSoc;
    for (int column = 1; column < soc.size() - 1; column++) {
      double before = 1 / (soc.knot(column) - soc.knot(column - 1));
      double after = 1 / (soc.knot(column + 1) - soc.knot(column));
      int index = grid.index(Circuit.OCV, row, column);
      double freedom = freedom(soc.knot(column));
      beliefs.expect(
          new int[] {index - 1, index, index + 1},
          new double[] {before, -before - after, after},
          0,
          OCV_BEND_VOLTS * freedom * freedom);
    }
  }

  private void variesGentlyWithSoc(int table, int row) {
    boolean hysteresis = table == Circuit.HYSTERESIS;
    double size = hysteresis ? HYSTERESIS_VOLTS : unit(table, row);
    double step = hysteresis ? HYSTERESIS_STEP_VOLTS : RESISTANCE_SOC_STEP * size;
    for (int column = 0; column < grid.soc(table).size(); column++) {
      int index = grid.index(table, row, column);
      double freedom = freedom(grid.soc(table).knot(column));
      beliefs.expect(
          new int[] {index},
          new double[] {1},
          hysteresis ? 0 : USUAL_SHARE * size,
          2 * size * freedom);
      if (column > 0) {
        beliefs.expect(new int[] {index - 1, index}, new double[] {-1, 1}, 0, step * freedom);
      }
    }
  }

  private void followsColderRow(int table, int row) {
    double distance = Math.sqrt((grid.celsius.knot(row) - grid.celsius.knot(row - 1)) / 10);
    boolean volts = table < Circuit.OHMIC;
    double step = distance * (volts ? OCV_VOLTS_PER_TEN_DEGREES : RESISTANCE_TEMPERATURE_STEP);
    double twist = distance * (volts ? OCV_TWIST_VOLTS : RESISTANCE_TWIST);
    double colder = 1 / unit(table, row - 1);
    double warmer = 1 / unit(table, row);
    for (int column = 0; column < grid.soc(table).size(); column++) {
      int below = grid.index(table, row - 1, column);
      int index = grid.index(table, row, column);
      double freedom = freedom(grid.soc(table).knot(column));
      beliefs.expect(new int[] {below, index}, new double[] {-colder, warmer}, 0, step * freedom);
      if (column > 0) {
        beliefs.expect(
            new int[] {below - 1, below, index - 1, index},
            new double[] {colder, -colder, -warmer, warmer},
            0,
            twist * freedom);
      }
    }
  }
}
