package org.packgate.lib.forecast;

import java.util.Arrays;
import java.util.List;

/**
 * The state equation of a pack's departure from a fade curve: the departure's change from step to
 * step is an autoregressive process.
 *
 * <p>Given the curve this is linear, so a Kalman filter carries it. Its gains do not depend on the
 * readings, and are worked out once for all particles. The state is the departure, then its last
 * changes.
 */
final class ResidualModel {
  static final int MOST_ORDER = 3;
  static final int STATES = 1 + MOST_ORDER;

  /** Stationary processes, from none to a very persistent one. */
  private static final double[][] COEFFICIENTS = {
    {},
    {-0.4},
    {0.4},
    {0.7},
    {0.9},
    {0.3, 0.5},
    {0.6, 0.3},
    {1.2, -0.35},
    {0.3, 0.3, 0.3},
    {0.9, -0.3, 0.3}
  };

  private static final double[] SIZES = {0.7, 1.4, 2.8, 5.6};

  /** A step's change departs by this much, and by a share of the fade in that step. */
  private static final double LEAST_CHANGE = 7e-5;

  private static final double SHARE_OF_FADE = 0.12;

  /** What no mean of readings gets below: temperature, rests, and the curve's own knots. */
  private static final double LEAST_NOISE = 4e-4;

  private static final double TAIL_SIGMAS = 2;

  private final double[] padded;
  private final double[][] gains;
  private final double[] precisions;
  private final double[] logScales;
  private final double lastShock;
  private final double levelDoubt;

  private ResidualModel(double[] coefficients, double size, Steps steps, double offset) {

    padded = Arrays.copyOf(coefficients, MOST_ORDER);
    gains = new double[steps.count][STATES];
    precisions = new double[steps.count];
    logScales = new double[steps.count];
    double[][] covariance = new double[STATES][STATES];
    double persistence = Arrays.stream(coefficients).sum();
    double shock = 0;
    for (int step = -10; step < steps.count; step++) {
      shock =
          size
              * Math.hypot(LEAST_CHANGE, SHARE_OF_FADE * steps.fades[Math.max(0, step)])
              * Math.sqrt(1 - persistence * persistence);
      predict(covariance, shock * shock);
      if (step == 0) {
        // The steps before only bring the changes to their usual size.
        for (int i = 0; i < STATES; i++) {
          covariance[0][i] = 0;
          covariance[i][0] = 0;
        }
        covariance[0][0] = offset * offset;
      }
      if (step >= 0 && !Double.isNaN(steps.sohs[step])) {
        correct(covariance, step, steps.variances[step] + Math.pow(size * LEAST_NOISE, 2));
      }
    }
    lastShock = shock;
    levelDoubt = Math.sqrt(Math.max(0, covariance[0][0]));
  }

  /** Every order, set of coefficients and size that the data may choose among. */
  static List<ResidualModel> candidates(Steps steps, double offset) {
    return Arrays.stream(COEFFICIENTS)
        .flatMap(
            set ->
                Arrays.stream(SIZES).mapToObj(size -> new ResidualModel(set, size, steps, offset)))
        .toList();
  }

  double lastShock() {
    return lastShock;
  }

  /** The standard deviation of the departure after the last step. */
  double levelDoubt() {
    return levelDoubt;
  }

  /** Moves a state on by one step, with a random shock to its change. */
  void advance(double[] state, double shock) {
    double change = padded[0] * state[1] + padded[1] * state[2] + padded[2] * state[3] + shock;
    state[3] = state[2];
    state[2] = state[1];
    state[1] = change;
    state[0] += change;
  }

  /** Takes one step's departure, or NaN, and returns the logarithm of its likelihood. */
  double observe(double[] state, int step, double departure) {
    advance(state, 0);
    if (Double.isNaN(departure)) {
      return 0;
    }
    double surprise = departure - state[0];
    for (int i = 0; i < STATES; i++) {
      state[i] += gains[step][i] * surprise;
    }
    // Recovery after a rest is a jump, so the tails are those of a Laplace distribution.
    double deviations = Math.abs(surprise) * precisions[step];
    return logScales[step]
        - (deviations < TAIL_SIGMAS
            ? deviations * deviations / 2
            : TAIL_SIGMAS * (deviations - TAIL_SIGMAS / 2));
  }

  private void predict(double[][] covariance, double shockVariance) {
    for (int side = 0; side < 2; side++) {
      for (double[] row : covariance) {
        advance(row, 0);
      }
      for (int i = 0; i < STATES; i++) {
        for (int j = 0; j < i; j++) {
          double swapped = covariance[i][j];
          covariance[i][j] = covariance[j][i];
          covariance[j][i] = swapped;
        }
      }
    }
    for (int i = 0; i < 2; i++) {
      covariance[i][0] += shockVariance;
      covariance[i][1] += shockVariance;
    }
  }

  private void correct(double[][] covariance, int step, double noiseVariance) {
    double[] joint = covariance[0].clone();
    double variance = joint[0] + noiseVariance;
    precisions[step] = 1 / Math.sqrt(variance);
    logScales[step] = StrictMath.log(precisions[step]);
    for (int i = 0; i < STATES; i++) {
      gains[step][i] = joint[i] / variance;
      for (int j = 0; j < STATES; j++) {
        covariance[i][j] -= joint[i] * joint[j] / variance;
      }
    }
  }
}
