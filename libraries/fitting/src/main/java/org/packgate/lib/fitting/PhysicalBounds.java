package org.packgate.lib.fitting;

/** Keeps the OCV rising and everything else non-negative, by holding offenders at their bound. */
final class PhysicalBounds {
  private static final double LEAST_VOLTS_PER_SOC = 0.01;

  /** Survives rounding to a tenth of a millivolt. */
  private static final double LEAST_RISE_VOLTS = 0.0002;

  private static final double HOLD_VOLTS = 2e-5;

  private final Grid grid;
  private final double roomOhms;
  private final boolean[] held;

  PhysicalBounds(Grid grid, double roomOhms) {
    this.grid = grid;
    this.roomOhms = roomOhms;
    held = new boolean[grid.unknowns()];
  }

  /** An offender is held in the next solution; one that pulls away from its bound is let go. */
  double[] solve(NormalEquations problem) {
    double[] solution = problem.plus(holds(), 1).solve();
    forEachBound(
        (table, index, least) ->
            held[index] =
                solution[index] < (table == Circuit.OCV ? solution[index - 1] + least : least));
    return clamped(solution);
  }

  /** One solution with the holds as they stand. */
  double[] solveAsHeld(NormalEquations problem) {
    return clamped(problem.plus(holds(), 1).solve());
  }

  private double[] clamped(double[] solution) {
    forEachBound(
        (table, index, least) ->
            solution[index] =
                Math.max(
                    solution[index], table == Circuit.OCV ? solution[index - 1] + least : least));
    return solution;
  }

  private NormalEquations holds() {
    NormalEquations holds = new NormalEquations(grid.unknowns());
    forEachBound(
        (table, index, least) -> {
          if (held[index] && table == Circuit.OCV) {
            holds.expect(new int[] {index - 1, index}, new double[] {-1, 1}, least, HOLD_VOLTS);
          } else if (held[index]) {
            double deviation = table == Circuit.HYSTERESIS ? HOLD_VOLTS : 1e-3 * roomOhms;
            holds.expect(new int[] {index}, new double[] {1}, least, deviation);
          }
        });
    return holds;
  }

  private void forEachBound(Bound bound) {
    for (int row = 0; row < grid.celsius.size(); row++) {
      for (int column = 1; column < grid.fineSoc.size(); column++) {
        double width = grid.fineSoc.knot(column) - grid.fineSoc.knot(column - 1);
        double rise = Math.max(LEAST_RISE_VOLTS, LEAST_VOLTS_PER_SOC * width);
        bound.visit(Circuit.OCV, grid.index(Circuit.OCV, row, column), rise);
      }
      for (int table = Circuit.HYSTERESIS; table < Circuit.tables(); table++) {
        for (int column = 0; column < grid.soc(table).size(); column++) {
          double least = table == Circuit.OHMIC ? 0.1 * roomOhms : 0;
          bound.visit(table, grid.index(table, row, column), least);
        }
      }
    }
  }

  private interface Bound {
    void visit(int table, int index, double least);
  }
}
