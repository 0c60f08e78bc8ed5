package org.packgate.lib.fitting;

import java.util.Arrays;

/**
 * One test of one cell. Times never fall and every value is finite; a row's current covers the
 * interval that ends at that row.
 *
 * @param afterGap the rows that follow a time which nobody watched
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record CellLog(
    String name,
    double[] seconds,
    double[] volts,
    double[] amps,
    double[] celsius,
    boolean[] afterGap) {
  public int rows() {
    return seconds.length;
  }

  public double elapsedSeconds(int row) {
    return row == 0 ? 0 : seconds[row] - seconds[row - 1];
  }

  /** The mean current since the row before; none across a gap. */
  public double flowingAmps(int row) {
    return afterGap[row] ? 0 : amps[row];
  }

  CellLog part(int from, int to) {
    return new CellLog(
        name,
        Arrays.copyOfRange(seconds, from, to),
        Arrays.copyOfRange(volts, from, to),
        Arrays.copyOfRange(amps, from, to),
        Arrays.copyOfRange(celsius, from, to),
        Arrays.copyOfRange(afterGap, from, to));
  }

  /** The resistance that steps of the current show from one row to the next; NaN without steps. */
  double stepOhms(double leastStepAmps) {
    double product = 0;
    double square = 0;
    for (int row = 1; row < rows(); row++) {
      double step = amps[row] - amps[row - 1];
      if (!afterGap[row] && Math.abs(step) >= leastStepAmps) {
        product += step * (volts[row] - volts[row - 1]);
        square += step * step;
      }
    }
    return product > 0 ? product / square : Double.NaN;
  }
}
