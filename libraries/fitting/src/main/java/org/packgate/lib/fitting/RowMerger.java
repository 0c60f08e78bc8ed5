package org.packgate.lib.fitting;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;

/** Gathers timed samples into a {@link CellLog}, at most about one row a second. */
final class RowMerger {
  private static final double LEAST_ROW_SECONDS = 0.85;

  /** The current may be missing for this long before the charge counts as unwatched. */
  private static final double LONGEST_UNREAD_SECONDS = 120;

  private final DoubleStream.Builder seconds = DoubleStream.builder();
  private final DoubleStream.Builder volts = DoubleStream.builder();
  private final DoubleStream.Builder amps = DoubleStream.builder();
  private final DoubleStream.Builder celsius = DoubleStream.builder();
  private final BitSet afterGap = new BitSet();
  private final Mean rowVolts = new Mean();
  private final Mean rowAmps = new Mean();
  private int rows;
  private double lastSeconds;
  private double unreadSeconds;
  private double lastCelsius = Double.NaN;
  private double firstCelsius = Double.NaN;

  /** Takes one cell's readings, any of them NaN, and tells whether they completed a row. */
  boolean add(Sample timed, double cellVolts, double cellAmps, double cellCelsius) {
    lastCelsius = Double.isNaN(cellCelsius) ? lastCelsius : cellCelsius;
    firstCelsius = Double.isNaN(firstCelsius) ? cellCelsius : firstCelsius;
    unreadSeconds += Double.isNaN(cellAmps) ? timed.intervalSeconds() : 0;
    if (rows > 0 && (timed.gapSeconds() > 0 || unreadSeconds > LONGEST_UNREAD_SECONDS)) {
      afterGap.set(rows);
    }
    rowVolts.add(cellVolts, timed.intervalSeconds());
    rowAmps.add(cellAmps, timed.intervalSeconds());
    boolean due = rows == 0 || timed.elapsedSeconds() - lastSeconds >= LEAST_ROW_SECONDS;
    if (!due || Double.isNaN(cellVolts + cellAmps)) {
      return false;
    }
    lastSeconds = timed.elapsedSeconds();
    seconds.add(lastSeconds);
    volts.add(rowVolts.take());
    amps.add(rowAmps.take());
    celsius.add(lastCelsius);
    unreadSeconds = 0;
    rows++;
    return true;
  }

  int rows() {
    return rows;
  }

  boolean hasTemperature() {
    return !Double.isNaN(firstCelsius);
  }

  CellLog build(String name) {
    double before = hasTemperature() ? firstCelsius : Pack.ASSUMED_CELSIUS;
    boolean[] gaps = new boolean[rows];
    afterGap.stream().filter(row -> row < rows).forEach(row -> gaps[row] = true);
    return new CellLog(
        name,
        seconds.build().toArray(),
        volts.build().toArray(),
        amps.build().toArray(),
        celsius.build().map(value -> Double.isNaN(value) ? before : value).toArray(),
        gaps);
  }

  private static final class Mean {
    private double sum;
    private double weight;

    void add(double value, double seconds) {
      if (!Double.isNaN(value)) {
        sum += value * Math.max(seconds, 1e-6);
        weight += Math.max(seconds, 1e-6);
      }
    }

    double take() {
      double mean = sum / weight;
      sum = 0;
      weight = 0;
      return mean;
    }
  }
}
