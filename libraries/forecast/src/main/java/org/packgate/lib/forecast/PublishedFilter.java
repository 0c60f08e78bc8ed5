package org.packgate.lib.forecast;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The method as Dongre gives it: an AR model of the pack's own series is the state equation of a
 * bootstrap particle filter. It cannot foresee a knee, and is here to be compared with.
 */
final class PublishedFilter {
  private static final int MOST_STEPS = 64;
  private static final int MOST_ORDER = 6;

  /** A particle that has not crossed after this many times the history never does. */
  private static final int HORIZON = 20;

  private static final double LEAST_SIGMA = 1e-5;

  private final Steps steps;
  private final double meanChange;
  private double[] coefficients = {};
  private double shock;

  PublishedFilter(History history) {
    steps = new Steps(history, MOST_STEPS);
    double[] changes =
        IntStream.range(1, steps.count)
            .mapToDouble(step -> steps.sohs[step] - steps.sohs[step - 1])
            .filter(Double::isFinite)
            .toArray();
    meanChange = Arrays.stream(changes).average().orElse(0);
    fit(Arrays.stream(changes).map(change -> change - meanChange).toArray());
  }

  double[] coefficients() {
    return coefficients.clone();
  }

  /** Yule-Walker by Levinson's recursion, with the order that Schwarz's criterion picks. */
  private void fit(double[] series) {
    int most = Math.min(MOST_ORDER, series.length / 4);
    double[] covariances =
        IntStream.rangeClosed(0, most)
            .mapToDouble(
                lag ->
                    IntStream.range(lag, series.length)
                            .mapToDouble(i -> series[i] * series[i - lag])
                            .sum()
                        / Math.max(1, series.length))
            .toArray();
    double variance = covariances[0] + LEAST_SIGMA * LEAST_SIGMA;
    double best = series.length * StrictMath.log(variance);
    shock = Math.sqrt(variance);
    double[] tried = {};
    for (int order = 1; order <= most; order++) {
      double[] before = tried;
      int lag = order;
      double reflection =
          (covariances[lag]
                  - IntStream.range(0, lag - 1)
                      .mapToDouble(i -> before[i] * covariances[lag - 1 - i])
                      .sum())
              / variance;
      tried =
          IntStream.range(0, lag)
              .mapToDouble(
                  i -> i == lag - 1 ? reflection : before[i] - reflection * before[lag - 2 - i])
              .toArray();
      variance *= 1 - reflection * reflection;
      double score =
          series.length * StrictMath.log(variance) + order * StrictMath.log(series.length);
      if (score < best) {
        best = score;
        coefficients = tried;
        shock = Math.sqrt(variance);
      }
    }
  }

  /** Each particle's crossing, or infinity. A particle is the health, then its last changes. */
  double[] endCycles(double endSoh, int count, RandomGenerator random) {
    double[][] particles = new double[count][1 + coefficients.length];
    Weights weights = new Weights(count);
    double[] likelihoods = new double[count];
    for (double[] particle : particles) {
      particle[0] = steps.sohs[0] + shock * random.nextGaussian();
    }
    for (int step = 1; step < steps.count; step++) {
      boolean read = !Double.isNaN(steps.sohs[step]);
      for (int i = 0; i < count; i++) {
        advance(particles[i], random);
        double surprise = steps.sohs[step] - particles[i][0];
        // A floor under the noise keeps a very smooth series from leaving one particle alive.
        likelihoods[i] =
            read ? -surprise * surprise / (2 * steps.variances[step] + shock * shock / 2) : 0;
      }
      weights.weigh(likelihoods);
      if (weights.effectiveShare() < 0.5 || step == steps.count - 1) {
        double[][] parents = particles;
        particles =
            Arrays.stream(weights.resample(random))
                .mapToObj(parent -> parents[parent].clone())
                .toArray(double[][]::new);
      }
    }
    return Arrays.stream(particles)
        .mapToDouble(particle -> crossing(particle, endSoh, random))
        .toArray();
  }

  private double crossing(double[] particle, double endSoh, RandomGenerator random) {
    for (int step = 0; step < HORIZON * steps.count; step++) {
      double before = particle[0];
      advance(particle, random);
      if (particle[0] <= endSoh) {
        return steps.cycles[steps.count - 1]
            + steps.widthCycles
                * (step
                    + Math.max(0, before - endSoh) / Math.max(LEAST_SIGMA, before - particle[0]));
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private void advance(double[] particle, RandomGenerator random) {
    double change = shock * random.nextGaussian();
    for (int i = coefficients.length - 1; i >= 0; i--) {
      change += coefficients[i] * particle[1 + i];
      particle[1 + i] = particle[i];
    }
    if (coefficients.length > 0) {
      particle[1] = change;
    }
    particle[0] += meanChange + change;
  }
}
