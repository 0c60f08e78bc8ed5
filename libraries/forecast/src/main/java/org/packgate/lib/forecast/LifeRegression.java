package org.packgate.lib.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A second opinion on a pack's life: a Gaussian-process regression from how each donor looked at
 * the pack's age to how long it lasted. It catches what a batch shares at fixed cycles, which
 * stretching a curve blurs, and its errors differ from the particle filter's.
 */
final class LifeRegression {
  private static final int LEAST_DONORS = 8;

  /** The cost grows with the cube of this, so only the most alike are used. */
  private static final int MOST_DONORS = 100;

  private static final int SPANS = 18;
  private static final double[] LENGTHS = {0.7, 1.5, 3};
  private static final double[] NUGGETS = {0.004, 0.1};
  private static final double LINEAR_SHARE = 0.4;

  /** Lives are measured from this share of the pack's age, so that what is left weighs the more. */
  private static final double ORIGIN = 0.95;

  /** The logarithm of a life, and its variance. */
  record Opinion(double logLife, double variance) {
    /** Moves the particle filter's median this way: less, the surer that filter is. */
    Remaining heardBy(Remaining filtered, double age, double mostShare) {
      double lived = (1 - ORIGIN) * age;
      double doubt =
          Math.pow(
              StrictMath.log((lived + filtered.high()) / (lived + filtered.low()))
                  / Statistics.NINETY,
              2);
      double share = Math.min(mostShare, doubt / (doubt + variance));
      double left =
          StrictMath.exp((1 - share) * StrictMath.log(lived + filtered.median()) + share * logLife)
              - lived;
      return filtered.movedTo(Math.max(0.3 * filtered.median(), left));
    }
  }

  private record Trial(double logEvidence, Opinion opinion) {}

  private LifeRegression() {}

  /** Nothing if too few donors lived past the pack's age. */
  static Optional<Opinion> of(History history, List<FadeCurve> donors, RandomGenerator random) {
    List<FadeCurve> alive =
        donors.stream()
            .filter(donor -> donor.lifeDoubt() == 0 && donor.lifeCycles() > 1.02 * history.age())
            .toList();
    Steps steps = new Steps(history, SPANS);
    int[] seen =
        IntStream.range(0, steps.count).filter(step -> !Double.isNaN(steps.sohs[step])).toArray();
    if (alive.size() < LEAST_DONORS || seen.length < SPANS / 3) {
      return Optional.empty();
    }
    double[][] features = new double[alive.size() + 1][];
    for (int i = 0; i < alive.size(); i++) {
      FadeCurve donor = alive.get(i);
      // Donors are blurred as much as the pack is, so that noise is not taken for a trait.
      features[i] =
          features(
              Arrays.stream(seen)
                  .mapToDouble(
                      step ->
                          mean(donor, steps.cycles[step], steps.widthCycles)
                              + Math.sqrt(steps.variances[step]) * random.nextGaussian())
                  .toArray());
    }
    features[alive.size()] =
        features(Arrays.stream(seen).mapToDouble(step -> steps.sohs[step]).toArray());
    double[] logLives =
        alive.stream()
            .mapToDouble(donor -> StrictMath.log(donor.lifeCycles() - ORIGIN * history.age()))
            .toArray();
    scale(features, logLives);
    double[] pack = features[alive.size()];
    int[] nearest =
        IntStream.range(0, alive.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> distance(features[i], pack)))
            .limit(MOST_DONORS)
            .mapToInt(i -> i)
            .toArray();
    return average(
        Stream.concat(Arrays.stream(nearest).mapToObj(i -> features[i]), Stream.of(pack))
            .toArray(double[][]::new),
        Arrays.stream(nearest).mapToDouble(i -> logLives[i]).toArray());
  }

  private static double mean(FadeCurve donor, double cycle, double width) {
    return DoubleStream.of(-1, 0, 1)
            .map(side -> donor.at(Math.max(0, cycle + side * width / 3) / donor.lifeCycles()))
            .sum()
        / 3;
  }

  /** The first health, the fade over three long stretches, and the fade in each span. */
  private static double[] features(double[] sohs) {
    int last = sohs.length - 1;
    return DoubleStream.concat(
            DoubleStream.of(
                sohs[0],
                sohs[0] - sohs[last],
                sohs[last / 3] - sohs[last],
                sohs[2 * last / 3] - sohs[last]),
            IntStream.range(0, last).mapToDouble(i -> sohs[i] - sohs[i + 1]))
        .toArray();
  }

  /** Compresses each fade, brings it to one scale, and weighs it by how it goes with life. */
  private static void scale(double[][] features, double[] logLives) {
    double[] lives = standardised(logLives, logLives.length);
    int count = features[0].length;
    double squares = 0;
    for (int feature = 0; feature < count; feature++) {
      int index = feature;
      double[] column = Arrays.stream(features).mapToDouble(row -> row[index]).toArray();
      double usual = 0.7 * Statistics.median(Arrays.stream(column).map(Math::abs).toArray()) + 1e-5;
      double[] scaled =
          standardised(
              feature == 0
                  ? column
                  : Arrays.stream(column)
                      .map(fade -> StrictMath.log(fade / usual + Math.hypot(fade / usual, 1)))
                      .toArray(),
              lives.length);
      double weight =
          0.3
              + Math.abs(
                  IntStream.range(0, lives.length)
                      .mapToDouble(i -> lives[i] * scaled[i])
                      .average()
                      .orElse(0));
      squares += weight * weight;
      for (int i = 0; i < features.length; i++) {
        features[i][feature] = weight * scaled[i];
      }
    }
    double norm = Math.sqrt(squares);
    for (double[] row : features) {
      Arrays.setAll(row, feature -> row[feature] / norm);
    }
  }

  private static double[] standardised(double[] values, int donors) {
    double mean = Arrays.stream(values, 0, donors).average().orElse(0);
    double sigma =
        Math.sqrt(
                Arrays.stream(values, 0, donors)
                    .map(value -> (value - mean) * (value - mean))
                    .average()
                    .orElse(0))
            + 1e-9;
    return Arrays.stream(values).map(value -> (value - mean) / sigma).toArray();
  }

  /** The regressions of several settings, each weighed by its evidence. The pack's row is last. */
  private static Optional<Opinion> average(double[][] features, double[] logLives) {
    List<Trial> trials = new ArrayList<>();
    for (double length : LENGTHS) {
      double[][] kernel = kernel(features, length);
      for (double nugget : NUGGETS) {
        trials.add(trial(kernel, nugget, logLives));
      }
    }
    double best = trials.stream().mapToDouble(Trial::logEvidence).max().orElse(0);
    double total = 0;
    double logLife = 0;
    double variance = 0;
    for (Trial trial : trials) {
      double weight = StrictMath.exp(trial.logEvidence() - best);
      total += weight;
      logLife += weight * trial.opinion().logLife();
      variance += weight * trial.opinion().variance();
    }
    return Double.isFinite(logLife / total + variance)
        ? Optional.of(new Opinion(logLife / total, variance / total))
        : Optional.empty();
  }

  /** The lower triangle of Matérn 3/2 plus a linear part. */
  private static double[][] kernel(double[][] features, double length) {
    double[][] kernel = new double[features.length][features.length];
    for (int i = 0; i < features.length; i++) {
      for (int j = 0; j <= i; j++) {
        double far = Math.sqrt(3) * distance(features[i], features[j]) / length;
        kernel[i][j] =
            (1 + far) * StrictMath.exp(-far)
                + LINEAR_SHARE * dot(features[i], features[j], features[i].length);
      }
    }
    return kernel;
  }

  /**
   * By a Cholesky factor, whose last row holds the pack's regression on the donors. A matrix
   * library would make the bundle several times as large for these few lines.
   */
  private static Trial trial(double[][] kernel, double nugget, double[] logLives) {
    int donors = logLives.length;
    double mean = Arrays.stream(logLives).average().orElse(0);
    double[][] factor = new double[donors + 1][donors + 1];
    double[] whitened = new double[donors + 1];
    for (int i = 0; i <= donors; i++) {
      for (int j = 0; j < i; j++) {
        factor[i][j] = (kernel[i][j] - dot(factor[i], factor[j], j)) / factor[j][j];
      }
      factor[i][i] = Math.sqrt(kernel[i][i] + nugget - dot(factor[i], factor[i], i));
      whitened[i] =
          ((i < donors ? logLives[i] - mean : 0) - dot(factor[i], whitened, i)) / factor[i][i];
    }
    double size = dot(whitened, whitened, donors) / donors + 1e-6;
    double logEvidence =
        -donors * StrictMath.log(size) / 2
            - IntStream.range(0, donors).mapToDouble(i -> StrictMath.log(factor[i][i])).sum();
    double doubt = factor[donors][donors];
    return new Trial(
        logEvidence, new Opinion(mean - whitened[donors] * doubt, size * doubt * doubt));
  }

  private static double dot(double[] first, double[] second, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  private static double distance(double[] first, double[] second) {
    double squares = 0;
    for (int i = 0; i < first.length; i++) {
      squares += (first[i] - second[i]) * (first[i] - second[i]);
    }
    return Math.sqrt(squares);
  }
}
