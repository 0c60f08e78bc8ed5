package org.packgate.lib.fitting.counting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.packgate.api.pack.Curve;
import org.packgate.api.pack.Table;

/** Fits Dongre's eight line segments, joined and rising, with their breakpoints. */
final class SegmentFit {
  private static final int SEGMENTS = 8;
  private static final int STEPS = 200;

  /** Three points, so that a segment's R squared says something. */
  private static final int LEAST_STEPS = 2;

  private static final double SOC_DIGITS = 1e4;
  private static final double VOLT_DIGITS = 1e6;

  record Segments(Curve socByVolts, List<Double> rSquared) {}

  private final double[] volts;
  private final double[] socs;

  /** Takes points whose voltage rises. */
  SegmentFit(double[] volts, double[] socs) {
    this.volts = volts;
    this.socs = socs;
  }

  /** To a profile's curve at 25 °C. */
  static Segments of(Table ocvVolts) {
    double[] socs =
        IntStream.rangeClosed(0, STEPS).mapToDouble(step -> (double) step / STEPS).toArray();
    return new SegmentFit(
            rising(Arrays.stream(socs).map(soc -> ocvVolts.at(soc, 25)).toArray(), VOLT_DIGITS),
            socs)
        .fit();
  }

  Segments fit() {
    int[] breaks = bestChords();
    double least = squares(through(breaks), 0, volts.length - 1);
    // Chords end on the points and least-squares lines need not, which moves the best breakpoints a
    // little.
    for (boolean moved = true; moved; ) {
      moved = false;
      for (int move = 2; move < 2 * SEGMENTS; move++) {
        int[] tried = breaks.clone();
        int at = move / 2;
        tried[at] += move % 2 == 0 ? -1 : 1;
        if (Math.min(tried[at] - tried[at - 1], tried[at + 1] - tried[at]) >= LEAST_STEPS) {
          double squares = squares(through(tried), 0, volts.length - 1);
          if (squares < least) {
            least = squares;
            breaks = tried;
            moved = true;
          }
        }
      }
    }
    int[] best = breaks;
    Curve curve = through(best);
    return new Segments(
        curve,
        IntStream.range(0, SEGMENTS)
            .mapToObj(segment -> rSquared(curve, best[segment], best[segment + 1]))
            .toList());
  }

  /** By dynamic programming over the last breakpoint. */
  private int[] bestChords() {
    double[][] cost = new double[SEGMENTS + 1][volts.length];
    int[][] before = new int[SEGMENTS + 1][volts.length];
    Arrays.stream(cost).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    cost[0][0] = 0;
    for (int to = LEAST_STEPS; to < volts.length; to++) {
      for (int from = 0; from <= to - LEAST_STEPS; from++) {
        double chord =
            squares(
                new Curve(
                    new double[] {volts[from], volts[to]}, new double[] {socs[from], socs[to]}),
                from,
                to);
        for (int count = 1; count <= SEGMENTS; count++) {
          if (cost[count - 1][from] + chord < cost[count][to]) {
            cost[count][to] = cost[count - 1][from] + chord;
            before[count][to] = from;
          }
        }
      }
    }
    int[] breaks = new int[SEGMENTS + 1];
    breaks[SEGMENTS] = volts.length - 1;
    for (int count = SEGMENTS; count > 0; count--) {
      breaks[count - 1] = before[count][breaks[count]];
    }
    return breaks;
  }

  /** The unknowns are the charges at the breakpoints, so the lines join. */
  private Curve through(int[] breaks) {
    DMatrixRMaj weights = new DMatrixRMaj(volts.length, breaks.length);
    for (int segment = 0; segment < SEGMENTS; segment++) {
      double from = volts[breaks[segment]];
      for (int point = breaks[segment]; point <= breaks[segment + 1]; point++) {
        double along = (volts[point] - from) / (volts[breaks[segment + 1]] - from);
        weights.set(point, segment, 1 - along);
        weights.set(point, segment + 1, along);
      }
    }
    return new Curve(
        Arrays.stream(breaks).mapToDouble(point -> volts[point]).toArray(),
        rising(LeastSquares.solve(weights, socs), SOC_DIGITS));
  }

  /** Rounded, and each at least one last digit above the one before. */
  private static double[] rising(double[] values, double digits) {
    double[] rounded = new double[values.length];
    double last = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      last = Math.max(last + 1, Math.rint(values[i] * digits));
      rounded[i] = last / digits + 0.0;
    }
    return rounded;
  }

  private double squares(Curve curve, int from, int to) {
    double sum = 0;
    for (int point = from; point <= to; point++) {
      double miss = curve.at(volts[point]) - socs[point];
      sum += miss * miss;
    }
    return sum;
  }

  private double rSquared(Curve curve, int from, int to) {
    double mean = Arrays.stream(socs, from, to + 1).average().orElseThrow();
    double spread = Arrays.stream(socs, from, to + 1).map(soc -> (soc - mean) * (soc - mean)).sum();
    return Digits.of(Math.max(0, 1 - squares(curve, from, to) / spread));
  }
}
