package org.packgate.lib.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.CellProfile.ModelError;
import org.packgate.api.pack.CellProfile.Relaxation;

/** Fits every table at once to logs whose SOC is known, and the model's error to what is left. */
final class TableRegression {
  private static final int STEPS = 8;
  private static final int FOLDS = 3;
  private static final double FIRST_DEVIATION_VOLTS = 0.015;

  /** A fold keeps a trace of its own logs, for whatever no other log shows. */
  private static final double HELD_OUT_SHARE = 0.9;

  private final CellRating rating;
  private final List<Observation> observations;
  private final Grid grid;
  private final NormalEquations smoothness;
  private final PhysicalBounds bounds;
  private final int[] foldOfLog;

  TableRegression(CellRating rating, List<Observation> observations, double roomOhms) {
    this.rating = rating;
    this.observations = observations;
    grid = new Grid(observations);
    smoothness = Smoothness.of(grid, roomOhms, rating.capacityAmpHours());
    bounds = new PhysicalBounds(grid, roomOhms);
    foldOfLog = folds(observations);
  }

  /** Deals the logs out in order of temperature, so that a fold leaves every climate covered. */
  private static int[] folds(List<Observation> observations) {
    int logs = observations.get(observations.size() - 1).log() + 1;
    double[] coldest = new double[logs];
    Arrays.fill(coldest, Double.MAX_VALUE);
    observations.forEach(o -> coldest[o.log()] = Math.min(coldest[o.log()], o.celsius()));
    Integer[] order = new Integer[logs];
    Arrays.setAll(order, log -> log);
    Arrays.sort(order, (one, other) -> Double.compare(coldest[one], coldest[other]));
    int[] folds = new int[logs];
    for (int rank = 0; rank < logs; rank++) {
      folds[order[rank]] = rank % FOLDS;
    }
    return folds;
  }

  /** A profile, and what it leaves unexplained with each log in the fit and nearly out of it. */
  record Solved(
      CellProfile profile, List<Observation> observations, Residuals fitted, Residuals heldOut) {}

  Solved fit() {
    double[] solution = new double[grid.unknowns()];
    double[] weights = new double[observations.size()];
    Arrays.fill(weights, 1 / (FIRST_DEVIATION_VOLTS * FIRST_DEVIATION_VOLTS));
    List<Observation> restated = new Linearisation(grid, solution).of(observations);
    for (int step = 0; step < STEPS; step++) {
      double[] next = bounds.solve(whole(gather(restated, weights)));
      solution = step < 2 ? next : halfway(solution, next);
      restated = new Linearisation(grid, solution).of(observations);
      if (step % 2 == 0) {
        weights = weights(restated, solution);
      }
    }
    double[] best = solution;
    Residuals heldOut = heldOut(restated, gather(restated, weights));
    ModelError error = new ErrorFit(grid, restated, heldOut, rating.capacityAmpHours()).fit();
    return new Solved(
        profile(best, error), observations, Residuals.of(restated, grid, any -> best), heldOut);
  }

  /** Full steps overshoot at the steep ends of the curve. */
  private static double[] halfway(double[] from, double[] to) {
    double[] middle = new double[from.length];
    Arrays.setAll(middle, index -> (from[index] + to[index]) / 2);
    return middle;
  }

  private Residuals heldOut(List<Observation> restated, List<NormalEquations> folds) {
    NormalEquations whole = whole(folds);
    List<double[]> without =
        folds.stream().map(fold -> bounds.solveAsHeld(whole.plus(fold, -HELD_OUT_SHARE))).toList();
    return Residuals.of(restated, grid, number -> without.get(fold(number)));
  }

  private int fold(int observation) {
    return foldOfLog[observations.get(observation).log()];
  }

  /** Less weight where the model is poor, and Cauchy's weight against outliers. */
  private double[] weights(List<Observation> restated, double[] solution) {
    Residuals residuals = Residuals.of(restated, grid, any -> solution);
    ModelError error = new ErrorFit(grid, restated, residuals, rating.capacityAmpHours()).fit();
    double[] weights = new double[observations.size()];
    Arrays.setAll(
        weights,
        number -> {
          double expected =
              ErrorFit.variance(
                  error,
                  restated.get(number),
                  residuals.loadVolts()[number],
                  residuals.charging()[number]);
          return 1 / (expected + residuals.volts()[number] * residuals.volts()[number] / 4);
        });
    return weights;
  }

  private List<NormalEquations> gather(List<Observation> restated, double[] weights) {
    List<NormalEquations> folds = new ArrayList<>();
    while (folds.size() < FOLDS) {
      folds.add(new NormalEquations(grid.unknowns()));
    }
    int[] indices = new int[4 * Circuit.tables()];
    double[] factors = new double[indices.length];
    for (int number = 0; number < weights.length; number++) {
      Observation observation = restated.get(number);
      int length = grid.equation(observation, indices, factors);
      double weight = weights[number] * observation.evidence();
      folds.get(fold(number)).add(indices, factors, length, observation.volts(), weight);
    }
    return folds;
  }

  private NormalEquations whole(List<NormalEquations> folds) {
    return folds.stream().reduce(smoothness, (sum, fold) -> sum.plus(fold, 1));
  }

  private CellProfile profile(double[] solution, ModelError error) {
    List<Relaxation> relaxation = new ArrayList<>();
    for (int branch = 0; branch < Circuit.BRANCH_SECONDS.length; branch++) {
      relaxation.add(
          new Relaxation(
              Circuit.BRANCH_SECONDS[branch],
              Circuit.KNEE_C_RATES[branch] * rating.capacityAmpHours(),
              grid.table(Circuit.FIRST_BRANCH + branch, solution),
              grid.table(Circuit.firstDepletion() + branch, solution)));
    }
    return new CellProfile(
        "fitted",
        "",
        "",
        rating.capacityAmpHours(),
        rating.minVolts(),
        rating.maxVolts(),
        grid.table(Circuit.OCV, solution),
        grid.table(Circuit.OHMIC, solution),
        List.copyOf(relaxation),
        grid.table(Circuit.HYSTERESIS, solution),
        Circuit.HYSTERESIS_SOC,
        error);
  }
}
