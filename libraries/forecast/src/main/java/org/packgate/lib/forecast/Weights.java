package org.packgate.lib.forecast;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The particles' weights, and what every particle filter does with them. */
final class Weights {
  private final double[] shares;

  Weights(int particles) {
    shares = new double[particles];
    Arrays.fill(shares, 1.0 / particles);
  }

  /** Multiplies in a step's likelihoods, and returns the logarithm of their weighted mean. */
  double weigh(double[] logLikelihoods) {
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < shares.length; i++) {
      best = shares[i] > 0 ? Math.max(best, logLikelihoods[i]) : best;
    }
    // Measured from the best, the weights cannot all underflow, however wild the reading.
    double total = 0;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = shares[i] > 0 ? shares[i] * StrictMath.exp(logLikelihoods[i] - best) : 0;
      total += shares[i];
    }
    for (int i = 0; i < shares.length; i++) {
      shares[i] /= total;
    }
    return best + StrictMath.log(total);
  }

  /** The effective sample size, as a share of the particles. */
  double effectiveShare() {
    double squares = 0;
    for (double share : shares) {
      squares += share * share;
    }
    return 1 / squares / shares.length;
  }

  /** Systematic resampling: returns each new particle's parent, and evens the weights. */
  int[] resample(RandomGenerator random) {
    int[] parents = new int[shares.length];
    double phase = random.nextDouble();
    double reached = shares[0];
    int parent = 0;
    for (int i = 0; i < parents.length; i++) {
      while (reached < (i + phase) / parents.length && parent < parents.length - 1) {
        reached += shares[++parent];
      }
      parents[i] = parent;
    }
    Arrays.fill(shares, 1.0 / shares.length);
    return parents;
  }
}
