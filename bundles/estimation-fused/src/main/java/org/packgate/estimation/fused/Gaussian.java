package org.packgate.estimation.fused;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * A mean and its covariance, with the steps of a Kalman filter done in place.
 *
 * <p>It also follows its lean: how far each mean has been pulled by an error in the readings that
 * never changes, and so never averages out. The lean widens an interval but moves no estimate.
 */
final class Gaussian {
  private final int size;
  private final double[] mean;
  private final double[] lean;
  private final double[] covariance;
  private final double[] gain;

  Gaussian(int size) {
    this.size = size;
    mean = new double[size];
    lean = new double[size];
    covariance = new double[size * size];
    gain = new double[size];
  }

  double mean(int state) {
    return mean[state];
  }

  double lean(int state) {
    return lean[state];
  }

  double variance(int state) {
    return covariance[state * size + state];
  }

  /** Forgets all about one state and starts it anew. */
  void reset(int state, double value, double deviation) {
    for (int other = 0; other < size; other++) {
      covariance[state * size + other] = 0;
      covariance[other * size + state] = 0;
    }
    mean[state] = value;
    lean[state] = 0;
    covariance[state * size + state] = deviation * deviation;
  }

  void shift(int state, double change) {
    mean[state] += change;
  }

  void widen(int state, double variance) {
    covariance[state * size + state] += variance;
  }

  /** Adds a multiple of one state to another. */
  void couple(int state, int source, double factor) {
    mean[state] += factor * mean[source];
    lean[state] += factor * lean[source];
    for (int other = 0; other < size; other++) {
      covariance[state * size + other] += factor * covariance[source * size + other];
    }
    for (int other = 0; other < size; other++) {
      covariance[other * size + state] += factor * covariance[other * size + source];
    }
  }

  /** Lets a state drift back toward zero and its usual deviation, over some of its memory spans. */
  void fade(int state, double spans, double deviation) {
    double kept = 1 / (1 + spans + spans * spans / 2);
    mean[state] *= kept;
    lean[state] *= kept;
    for (int other = 0; other < size; other++) {
      covariance[state * size + other] *= kept;
      covariance[other * size + state] *= kept;
    }
    widen(state, (1 - kept * kept) * deviation * deviation);
  }

  /** Readies {@link #correct} for a reading with these sensitivities; returns its variance. */
  double project(double[] sensitivities) {
    double variance = 0;
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int column = 0; column < size; column++) {
        sum += covariance[row * size + column] * sensitivities[column];
      }
      gain[row] = sum;
      variance += sum * sensitivities[row];
    }
    return variance;
  }

  /** How much of the lasting error in a reading the states have taken up already. */
  double projectLean(double[] sensitivities) {
    double sum = 0;
    for (int state = 0; state < size; state++) {
      sum += sensitivities[state] * lean[state];
    }
    return sum;
  }

  /** The variance is that of the surprise: the projected one plus the reading's noise. */
  void correct(double surprise, double lastingSurprise, double variance) {
    double inverse = 1 / variance;
    for (int row = 0; row < size; row++) {
      mean[row] += gain[row] * surprise * inverse;
      lean[row] += gain[row] * lastingSurprise * inverse;
      for (int column = 0; column < size; column++) {
        covariance[row * size + column] -= gain[row] * gain[column] * inverse;
      }
    }
  }

  /** Takes a direct reading of one state. */
  void observe(int state, double value, double noiseVariance) {
    System.arraycopy(covariance, state * size, gain, 0, size);
    correct(value - mean[state], -lean[state], variance(state) + noiseVariance);
  }

  /** Holds a state within limits. */
  void confine(int state, double least, double most) {
    mean[state] = Math.max(least, Math.min(most, mean[state]));
  }

  /** Becomes the one Gaussian with the moments of a mixture of the two. */
  void absorb(Gaussian other, double share) {
    for (int row = 0; row < size; row++) {
      gain[row] = other.mean[row] - mean[row];
      mean[row] += share * gain[row];
      lean[row] += share * (other.lean[row] - lean[row]);
    }
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        int index = row * size + column;
        covariance[index] +=
            share * (other.covariance[index] - covariance[index])
                + share * (1 - share) * (gain[row] * gain[column]);
      }
    }
  }

  void copy(Gaussian other) {
    System.arraycopy(other.mean, 0, mean, 0, size);
    System.arraycopy(other.lean, 0, lean, 0, size);
    System.arraycopy(other.covariance, 0, covariance, 0, covariance.length);
  }

  /** Whether every number is finite and no variance is negative. */
  boolean isSound() {
    double sum = 0;
    for (int state = 0; state < size; state++) {
      sum += mean[state] + lean[state] + Math.sqrt(variance(state));
    }
    return Double.isFinite(sum);
  }

  /** Every step keeps the covariance symmetric to the bit, so half of it is enough. */
  void save(StateWriter out) {
    out.putDoubles(mean).putDoubles(lean);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        out.putDouble(covariance[row * size + column]);
      }
    }
  }

  void restore(StateReader in) {
    in.getDoubles(mean);
    in.getDoubles(lean);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        covariance[row * size + column] = in.getDouble();
        covariance[column * size + row] = covariance[row * size + column];
      }
    }
  }
}
