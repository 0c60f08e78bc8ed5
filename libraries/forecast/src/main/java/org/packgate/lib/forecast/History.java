package org.packgate.lib.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Health by cycle: in order, one reading to a cycle, and without outliers. */
public final class History {
  private static final int HALF_WINDOW = 5;
  private static final double OUTLIER_SIGMAS = 4;

  /** Nothing this close to its neighbours is an outlier, however quiet they are. */
  private static final double LEAST_OUTLIER = 0.003;

  private final double[] cycles;
  private final double[] sohs;
  private final double noise;
  private final int outliers;

  private History(double[] cycles, double[] sohs, int outliers) {
    this.cycles = cycles;
    this.sohs = sohs;
    this.outliers = outliers;
    noise = scatter(cycles, sohs);
  }

  /** Takes finite readings in any order. Those of one cycle become their median. */
  public static History of(double[] cycles, double[] sohs) {
    int[] order =
        IntStream.range(0, cycles.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> cycles[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] x = new double[order.length];
    double[] y = new double[order.length];
    int size = 0;
    int from = 0;
    while (from < order.length) {
      int to = from + 1;
      while (to < order.length && cycles[order[to]] == cycles[order[from]]) {
        to++;
      }
      x[size] = cycles[order[from]];
      y[size++] =
          to == from + 1
              ? sohs[order[from]]
              : Statistics.median(
                  Arrays.stream(order, from, to).mapToDouble(i -> sohs[i]).toArray());
      from = to;
    }
    return new History(Arrays.copyOf(x, size), Arrays.copyOf(y, size), 0).withoutOutliers();
  }

  private History withoutOutliers() {
    int[] kept = IntStream.range(0, size()).filter(i -> !isOutlier(i)).toArray();
    return new History(
        Arrays.stream(kept).mapToDouble(i -> cycles[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> sohs[i]).toArray(),
        size() - kept.length);
  }

  /** Sets a reading against a robust line through its neighbours, so that a knee is not one. */
  private boolean isOutlier(int index) {
    int count = Math.min(size(), 2 * HALF_WINDOW + 1);
    if (count < HALF_WINDOW) {
      return false;
    }
    int from = Math.max(0, Math.min(index - HALF_WINDOW, size() - count));
    int lag = count / 3;
    double[] slopes = new double[count - lag];
    Arrays.setAll(
        slopes,
        i -> (sohs[from + i + lag] - sohs[from + i]) / (cycles[from + i + lag] - cycles[from + i]));
    double slope = Statistics.median(slopes);
    double[] levels = new double[count];
    Arrays.setAll(levels, i -> sohs[from + i] - slope * (cycles[from + i] - cycles[index]));
    double bend = Math.abs(slope) * (cycles[from + count - 1] - cycles[from]) / 4;
    return Math.abs(sohs[index] - Statistics.median(levels))
        > OUTLIER_SIGMAS * noise + LEAST_OUTLIER + bend;
  }

  /** From how far each reading lies off the line between its neighbours. */
  private static double scatter(double[] x, double[] y) {
    double[] off = new double[Math.max(0, x.length - 2)];
    for (int i = 0; i < off.length; i++) {
      double share = (x[i + 1] - x[i]) / (x[i + 2] - x[i]);
      off[i] =
          Math.abs(y[i + 1] - (1 - share) * y[i] - share * y[i + 2])
              / Math.sqrt(1 + share * share + (1 - share) * (1 - share));
    }
    return off.length == 0 ? 0 : Statistics.MAD_TO_SIGMA * Statistics.median(off);
  }

  public int size() {
    return cycles.length;
  }

  public double cycle(int index) {
    return cycles[index];
  }

  public double soh(int index) {
    return sohs[index];
  }

  /** The last reading's cycle. */
  public double age() {
    return size() == 0 ? 0 : cycles[size() - 1];
  }

  /** The standard deviation of one reading. */
  public double noise() {
    return noise;
  }

  /** How many readings were left out. */
  public int outliers() {
    return outliers;
  }

  /**
   * The health at a cycle, by a line through the readings within {@code reach} of it, or the
   * nearest few.
   */
  public double smoothed(double cycle, double reach) {
    int from = countUntil(cycle - reach);
    int to = countUntil(cycle + reach);
    while (to - from < Math.min(size(), 3)) {
      boolean leftNearer =
          to == size() || (from > 0 && cycle - cycles[from - 1] < cycles[to] - cycle);
      from -= leftNearer ? 1 : 0;
      to += leftNearer ? 0 : 1;
    }
    Line line = line(from, to);
    // A line through a few readings is not trusted far beyond them.
    double beyond = to == from ? 0 : cycles[to - 1] - cycles[from];
    return line.at(Math.max(line.meanCycle() - beyond, Math.min(line.meanCycle() + beyond, cycle)));
  }

  /** A change of health a cycle, and its standard deviation. */
  record Slope(double value, double sigma) {
    boolean isBelow(double limit, double sigmas) {
      return value + sigmas * sigma < limit;
    }
  }

  /** By least squares; NaN with fewer than three readings. Its doubt allows for slow wiggles. */
  Slope slope(double fromCycle, double toCycle) {
    int from = countUntil(Math.nextDown(fromCycle));
    int to = countUntil(toCycle);
    if (to - from < 3) {
      return new Slope(Double.NaN, Double.NaN);
    }
    Line line = line(from, to);
    double squares =
        IntStream.range(from, to).mapToDouble(i -> Math.pow(sohs[i] - line.at(cycles[i]), 2)).sum();
    double scatter = Math.max(noise, Math.sqrt(squares / (to - from - 2)));
    double wiggle = Math.sqrt(scatter * scatter - noise * noise) / (cycles[to - 1] - cycles[from]);
    return new Slope(line.slope(), Math.hypot(scatter / Math.sqrt(line.spread()), wiggle) + 1e-12);
  }

  private record Line(double meanCycle, double meanSoh, double slope, double spread) {
    double at(double cycle) {
      return meanSoh + slope * (cycle - meanCycle);
    }
  }

  private Line line(int from, int to) {
    double meanCycle = Arrays.stream(cycles, from, to).average().orElse(0);
    double meanSoh = Arrays.stream(sohs, from, to).average().orElse(Double.NaN);
    double spread = 0;
    double joint = 0;
    for (int i = from; i < to; i++) {
      spread += (cycles[i] - meanCycle) * (cycles[i] - meanCycle);
      joint += (cycles[i] - meanCycle) * (sohs[i] - meanSoh);
    }
    return new Line(meanCycle, meanSoh, spread == 0 ? 0 : joint / spread, spread);
  }

  /** How far to each side smoothing must reach for the noise to matter little. */
  public double reach() {
    double readings = Math.max(2, Math.min(size() / 6.0, Math.pow(noise / 0.002, 2)));
    return size() < 2 ? 0 : Math.max(0.01, readings / (size() - 1)) * (age() - cycles[0]);
  }

  /** The cycle at which the smoothed health fell to a level for good; NaN if it is above it now. */
  public double crossing(double soh) {
    double reach = reach();
    if (size() == 0 || smoothed(age(), reach) > soh) {
      return Double.NaN;
    }
    double step = Math.max(reach / 8, Double.MIN_NORMAL);
    double cycle = age();
    while (cycle - step >= cycles[0]
        && cycle - step < cycle
        && smoothed(cycle - step, reach) <= soh) {
      cycle -= step;
    }
    return cycle;
  }

  /** The history as it was known at a cycle. */
  public History until(double cycle) {
    int count = countUntil(cycle);
    return new History(Arrays.copyOf(cycles, count), Arrays.copyOf(sohs, count), 0);
  }

  History withNoise(double sigma, RandomGenerator random) {
    return new History(
        cycles, Arrays.stream(sohs).map(soh -> soh + sigma * random.nextGaussian()).toArray(), 0);
  }

  private int countUntil(double cycle) {
    int found = Arrays.binarySearch(cycles, cycle);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
