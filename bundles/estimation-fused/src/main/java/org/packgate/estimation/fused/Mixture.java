package org.packgate.estimation.fused;

import java.util.Arrays;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.api.state.UnreadableStateException;

/** The hypotheses alive: many while the charge is in doubt, one when they have come to agree. */
final class Mixture {
  private static final int SCATTERED = 20;
  static final int MOST = SCATTERED + 4;
  private static final double FULL_SHARE = 0.3;
  private static final double FULL_DEVIATION = 0.002;

  private static final double WINNING_SHARE = 0.5;
  private static final double LEAST_WEIGHT = 1e-4;
  private static final double MERGE_DEVIATIONS = 0.4;

  private final Hypothesis[] hypotheses = new Hypothesis[MOST];
  private final double[] wholeDeviations = new double[MOST];
  private int size;
  private double probationSeconds;

  Mixture() {
    Arrays.setAll(hypotheses, any -> new Hypothesis());
  }

  int size() {
    return size;
  }

  Hypothesis get(int index) {
    return hypotheses[index];
  }

  Hypothesis likeliest() {
    Hypothesis best = hypotheses[0];
    for (int index = 1; index < size; index++) {
      best = hypotheses[index].weight > best.weight ? hypotheses[index] : best;
    }
    return best;
  }

  void begin(Spread spread) {
    size = 1;
    hypotheses[0].begin(spread);
    hypotheses[0].weight = 1;
  }

  /**
   * Gives a share of the belief to every SOC within reach, and to a pack fresh from its charger.
   */
  void scatter(double share, double reachSoc, double trialSeconds) {
    while (size > MOST - SCATTERED - 1) {
      mergeClosest(Double.POSITIVE_INFINITY);
    }
    probationSeconds = trialSeconds;
    Hypothesis known = likeliest();
    for (int index = 0; index < size; index++) {
      hypotheses[index].weight *= 1 - share;
    }
    double low = Math.max(0, known.soc() - reachSoc);
    double high = Math.min(1, known.soc() + reachSoc);
    int count = (int) Math.max(2, Math.ceil(SCATTERED * (high - low)));
    double step = (high - low) / count;
    for (int index = 0; index < count; index++) {
      add(known, share * (1 - FULL_SHARE) / count).placeAt(low + (index + 0.5) * step, 0.6 * step);
    }
    if (high == 1) {
      Hypothesis full = add(known, share * FULL_SHARE);
      full.placeAt(1, FULL_DEVIATION);
      full.assumeRested(1, 0.1);
    }
    normalise();
  }

  private Hypothesis add(Hypothesis like, double weight) {
    Hypothesis added = hypotheses[size++];
    added.copy(like);
    added.weight = weight;
    added.challenger = true;
    return added;
  }

  /** Drops the hypotheses that have lost, and joins those that agree. */
  void reduce(double seconds) {
    if (probationSeconds > 0 && probationSeconds <= seconds) {
      normalise();
      endProbation();
    }
    probationSeconds = Math.max(0, probationSeconds - seconds);
    normalise();
    boolean merged = true;
    while (merged) {
      merged = mergeClosest(MERGE_DEVIATIONS * MERGE_DEVIATIONS);
    }
  }

  /** Challengers must win soon. Left to linger on a flat curve, one wins by the model's errors. */
  private void endProbation() {
    double challenge = 0;
    for (int index = 0; index < size; index++) {
      challenge += hypotheses[index].challenger ? hypotheses[index].weight : 0;
    }
    for (int index = 0; index < size; index++) {
      if (hypotheses[index].challenger && challenge < WINNING_SHARE) {
        hypotheses[index].weight = 0;
      }
      hypotheses[index].challenger = false;
    }
  }

  private void normalise() {
    double least = LEAST_WEIGHT * likeliest().weight;
    double total = 0;
    for (int index = size - 1; index >= 0; index--) {
      if (hypotheses[index].weight < least) {
        remove(index);
      } else {
        total += hypotheses[index].weight;
      }
    }
    for (int index = 0; index < size; index++) {
      hypotheses[index].weight /= total;
    }
  }

  private boolean mergeClosest(double limit) {
    int keeper = -1;
    int joiner = -1;
    double closest = limit;
    for (int one = 0; one < size; one++) {
      for (int other = one + 1; other < size; other++) {
        double distance = squaredDistance(hypotheses[one], hypotheses[other]);
        if (distance < closest) {
          closest = distance;
          keeper = one;
          joiner = other;
        }
      }
    }
    if (keeper >= 0) {
      hypotheses[keeper].absorb(hypotheses[joiner]);
      remove(joiner);
    }
    return keeper >= 0;
  }

  /** Counts unlike widths too, so that a sharp hypothesis is not lost in a broad one. */
  private static double squaredDistance(Hypothesis one, Hypothesis other) {
    double apart = one.soc() - other.soc();
    double wider = one.deviation() - other.deviation();
    return (apart * apart + wider * wider) / (one.deviation() * other.deviation());
  }

  private void remove(int index) {
    Hypothesis spare = hypotheses[index];
    hypotheses[index] = hypotheses[--size];
    hypotheses[size] = spare;
  }

  boolean isSound() {
    for (int index = 0; index < size; index++) {
      if (!hypotheses[index].belief.isSound() || !Double.isFinite(hypotheses[index].weight)) {
        return false;
      }
    }
    return true;
  }

  double mean(int state) {
    double mean = 0;
    for (int index = 0; index < size; index++) {
      mean += hypotheses[index].weight * hypotheses[index].belief.mean(state);
    }
    return mean;
  }

  /** The SOC with as much belief below it as a normal curve has below so many deviations. */
  double quantile(double deviations) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < size; index++) {
      wholeDeviations[index] = hypotheses[index].wholeDeviation();
      double own = hypotheses[index].soc() + deviations * wholeDeviations[index];
      low = Math.min(low, own);
      high = Math.max(high, own);
    }
    double wanted = shareBelow(deviations);
    for (int step = 0; step < 40 && high - low > 2e-4; step++) {
      double middle = (low + high) / 2;
      double below = 0;
      for (int index = 0; index < size; index++) {
        Hypothesis hypothesis = hypotheses[index];
        below +=
            hypothesis.weight * shareBelow((middle - hypothesis.soc()) / wholeDeviations[index]);
      }
      if (below < wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  /** The normal distribution to within 0.005, from a logistic curve and the series of exp. */
  private static double shareBelow(double deviations) {
    double size = Math.abs(deviations);
    double x = size * (1.6 + 0.07 * size * size) / 2;
    double root = 1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x / 24)));
    double tail = 1 / (1 + root * root);
    return deviations < 0 ? tail : 1 - tail;
  }

  void save(StateWriter out) {
    out.putInt(size).putDouble(probationSeconds);
    for (int index = 0; index < size; index++) {
      hypotheses[index].save(out);
    }
  }

  void restore(StateReader in) {
    size = in.getInt();
    if (size < 0 || size > MOST) {
      throw new UnreadableStateException("the state has " + size + " hypotheses");
    }
    probationSeconds = in.getDouble();
    for (int index = 0; index < size; index++) {
      hypotheses[index].restore(in);
    }
  }
}
