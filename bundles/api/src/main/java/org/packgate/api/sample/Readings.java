package org.packgate.api.sample;

import java.util.Arrays;

/** One quantity read at many places, such as each cell's voltage. A missing one is NaN. */
public final class Readings {
  /** The most readings of one kind in a sample. */
  public static final int LIMIT = 2000;

  public static final Readings NONE = new Readings(new double[0]);

  private final double[] values;
  private final double min;
  private final double max;
  private final double mean;

  private Readings(double[] values) {
    this.values = values;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    double sum = 0;
    int known = 0;
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        lowest = Math.min(lowest, values[i]);
        highest = Math.max(highest, values[i]);
        sum += values[i];
        known++;
      } else {
        values[i] = Double.NaN;
      }
    }
    min = known == 0 ? Double.NaN : lowest;
    max = known == 0 ? Double.NaN : highest;
    mean = known == 0 ? Double.NaN : sum / known;
  }

  /** Copies the values. */
  public static Readings of(double... values) {
    if (values.length > LIMIT) {
      throw new IllegalArgumentException(values.length + " readings are over the limit, " + LIMIT);
    }
    return values.length == 0 ? NONE : new Readings(values.clone());
  }

  public int size() {
    return values.length;
  }

  public double get(int index) {
    return values[index];
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  public double mean() {
    return mean;
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
