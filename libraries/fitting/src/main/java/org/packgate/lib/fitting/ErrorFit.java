package org.packgate.lib.fitting;

import java.util.List;
import org.packgate.api.pack.CellProfile.ModelError;
import org.packgate.api.pack.Table;

/** Splits residuals into an error at rest and one that grows with load, by SOC and temperature. */
final class ErrorFit {
  private static final double LEAST_REST_VOLTS = 0.002;
  private static final double LEAST_LOAD_FRACTION = 0.03;

  /** What a knot keeps when the logs never came near it, and the evidence that this is worth. */
  private static final double UNSEEN_REST_VOLTS = 0.03;

  private static final double UNSEEN_LOAD_FRACTION = 0.2;
  private static final double UNSEEN_CHARGE_FRACTION = 0.3;
  private static final double UNSEEN_EVIDENCE = 0.03;
  private static final double RESISTANCE_FRACTION = 0.03;
  private static final double GROWTH_PER_UNMEASURED_DEGREE = 0.03;

  /** Residuals of a few logs hide how tests differ from each other. */
  private static final double LONE_LOG_VOLTS = 0.009;

  /** Slow curves alone say little of a cell at work. */
  private static final double UNLOADED_VOLTS = 0.012;

  private static final double UNLOADED_RESISTANCE_FRACTION = 1;

  /** Nor do pulses between long rests, or steady currents. */
  private static final double UNWORKED_RESISTANCE_FRACTION = 0.4;

  private static final double WORKING_C_RATE = 0.1;
  private static final double LEAST_WORK_SHARE = 0.005;
  private static final int ROUNDS = 6;

  private final Grid grid;
  private final List<Observation> observations;
  private final Residuals residuals;
  private final double leastRestVolts;
  private final double resistanceFraction;

  ErrorFit(
      Grid grid, List<Observation> observations, Residuals residuals, double capacityAmpHours) {
    this.grid = grid;
    this.observations = observations;
    this.residuals = residuals;
    long logs = observations.stream().mapToInt(Observation::log).distinct().count();
    boolean loaded =
        observations.stream()
            .anyMatch(o -> Math.abs(o.factors()[Circuit.OHMIC]) > 0.25 * capacityAmpHours);
    leastRestVolts = LEAST_REST_VOLTS + (loaded ? LONE_LOG_VOLTS / logs : UNLOADED_VOLTS);
    resistanceFraction =
        !loaded
            ? UNLOADED_RESISTANCE_FRACTION
            : showsWork(observations, capacityAmpHours)
                ? RESISTANCE_FRACTION
                : UNWORKED_RESISTANCE_FRACTION;
  }

  /** Whether some of the evidence is a load that both lasts and varies, as a drive does. */
  static boolean showsWork(List<Observation> observations, double capacityAmpHours) {
    double all = 0;
    double work = 0;
    double least = WORKING_C_RATE * capacityAmpHours;
    for (Observation observation : observations) {
      double[] factors = observation.factors();
      boolean lasts = Math.abs(factors[Circuit.firstDepletion() - 1]) > least;
      boolean varies =
          Math.abs(factors[Circuit.OHMIC] - factors[Circuit.firstDepletion() - 2]) > least;
      all += observation.evidence();
      work += lasts && varies ? observation.evidence() : 0;
    }
    return work > LEAST_WORK_SHARE * all;
  }

  static double variance(
      ModelError error, Observation observation, double loadVolts, boolean charging) {
    double rest = error.restVolts().at(observation.soc(), observation.celsius());
    double load =
        loadVolts * fraction(error, charging).at(observation.soc(), observation.celsius());
    return rest * rest + load * load;
  }

  ModelError fit() {
    ModelError error =
        new ModelError(
            Table.constant(0.01), Table.constant(0.1), Table.constant(0.1), resistanceFraction);
    for (int round = 0; round < ROUNDS; round++) {
      error = improved(error);
    }
    return error;
  }

  /** Each part takes the blame for a residual in proportion to its share of the variance. */
  private ModelError improved(ModelError error) {
    Blame rest = new Blame();
    Blame load = new Blame();
    Blame charge = new Blame();
    for (int number = 0; number < observations.size(); number++) {
      Observation observation = observations.get(number);
      double column = grid.coarseSoc.position(observation.soc());
      double row = grid.celsius.position(observation.celsius());
      double restVariance = square(error.restVolts().at(observation.soc(), observation.celsius()));
      boolean charging = residuals.charging()[number];
      double loadSquare =
          square(fraction(error, charging).at(observation.soc(), observation.celsius()));
      double variance = restVariance + loadSquare * square(residuals.loadVolts()[number]);
      double surprise = Math.min(16, square(residuals.volts()[number]) / variance);
      double restShare = restVariance / variance;
      rest.add(row, column, observation.evidence() * restShare, surprise * restVariance);
      (charging ? charge : load)
          .add(row, column, observation.evidence() * (1 - restShare), surprise * loadSquare);
    }
    return new ModelError(
        rest.table(UNSEEN_REST_VOLTS, leastRestVolts),
        load.table(UNSEEN_LOAD_FRACTION, LEAST_LOAD_FRACTION),
        charge.table(UNSEEN_CHARGE_FRACTION, LEAST_LOAD_FRACTION),
        resistanceFraction);
  }

  private static Table fraction(ModelError error, boolean charging) {
    return charging ? error.chargeFraction() : error.loadFraction();
  }

  private static double square(double value) {
    return value * value;
  }

  private final class Blame {
    private final int rows = grid.celsius.size();
    private final int columns = grid.coarseSoc.size();
    private final double[] evidence = new double[rows * columns];
    private final double[] squares = new double[rows * columns];

    void add(double row, double column, double weight, double square) {
      int index = (int) Math.round(row) * columns + (int) Math.round(column);
      evidence[index] += weight;
      squares[index] += weight * square;
    }

    /** Pools each knot with its neighbours, in logarithms so that a bad corner stays a corner. */
    Table table(double unseen, double least) {
      double[][] values = new double[rows][columns];
      for (int index = 0; index < evidence.length; index++) {
        double total = UNSEEN_EVIDENCE;
        double sum = UNSEEN_EVIDENCE * Math.log(unseen);
        for (int other = 0; other < evidence.length; other++) {
          int rowsAway = Math.abs(other / columns - index / columns);
          int columnsAway = Math.abs(other % columns - index % columns);
          if (rowsAway <= 1 && columnsAway <= 1 && evidence[other] > 0) {
            double weight = evidence[other] * Math.pow(0.4, rowsAway + columnsAway);
            total += weight;
            sum += weight * Math.log(squares[other] / evidence[other] + least * least) / 2;
          }
        }
        values[index / columns][index % columns] =
            Math.exp(sum / total)
                * (1 + GROWTH_PER_UNMEASURED_DEGREE * grid.unmeasuredDegrees(index / columns));
      }
      return new Table(grid.coarseSoc.knots(), grid.celsius.knots(), values);
    }
  }
}
