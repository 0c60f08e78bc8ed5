package org.packgate.lib.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** How fast a pack has lately been cycled. */
public final class RecentUse {
  /** Long enough to span weekends and a holiday. */
  private static final double DAYS = 60;

  private RecentUse() {}

  /** Takes each reading's cycle and day, in any order; NaN if they span less than a day. */
  public static double cyclesPerDay(double[] cycles, double[] days) {
    int[] order =
        IntStream.range(0, days.length)
            .filter(i -> Double.isFinite(days[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -days[i]))
            .mapToInt(i -> i)
            .toArray();
    if (order.length < 2) {
      return Double.NaN;
    }
    int last = order[0];
    int first =
        Arrays.stream(order)
            .filter(i -> days[last] - days[i] >= DAYS)
            .findFirst()
            .orElse(order[order.length - 1]);
    double span = days[last] - days[first];
    return span >= 1 && cycles[last] > cycles[first]
        ? (cycles[last] - cycles[first]) / span
        : Double.NaN;
  }
}
