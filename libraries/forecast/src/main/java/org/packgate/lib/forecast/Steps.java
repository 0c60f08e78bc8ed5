package org.packgate.lib.forecast;

/** A history as the means of equal spans of cycles, which are the AR model's steps. */
final class Steps {
  private static final int MOST = 44;

  final int count;
  final double widthCycles;
  final double[] cycles;

  /** NaN for a span with no reading. */
  final double[] sohs;

  final double[] variances;

  /** How much health each step loses, smoothed. */
  final double[] fades;

  Steps(History history) {
    this(history, MOST);
  }

  Steps(History history, int most) {
    count = Math.min(most, history.size());
    double first = history.cycle(0);
    widthCycles = (history.age() - first) / count;
    cycles = new double[count];
    sohs = new double[count];
    variances = new double[count];
    fades = new double[count];
    int[] readings = new int[count];
    for (int i = 0; i < history.size(); i++) {
      int step = Math.min(count - 1, (int) ((history.cycle(i) - first) / widthCycles));
      readings[step]++;
      cycles[step] += history.cycle(i);
      sohs[step] += history.soh(i);
    }
    double reach = Math.max(history.reach(), 2 * widthCycles);
    double before = history.smoothed(first, reach);
    for (int step = 0; step < count; step++) {
      cycles[step] =
          readings[step] == 0 ? first + (step + 0.5) * widthCycles : cycles[step] / readings[step];
      sohs[step] /= readings[step];
      variances[step] = history.noise() * history.noise() / readings[step];
      double after = history.smoothed(first + (step + 1) * widthCycles, reach);
      fades[step] = Math.abs(before - after);
      before = after;
    }
  }
}
