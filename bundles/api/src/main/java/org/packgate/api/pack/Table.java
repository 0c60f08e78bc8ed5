package org.packgate.api.pack;

import java.util.Arrays;

/** A quantity by state of charge and temperature: bilinear inside, level past the edges. */
public final class Table {
  private final double[] socs;
  private final double[] celsius;
  private final double[][] values;
  private final Knots columns;
  private final Knots rows;

  /**
   * Takes one row of values for each temperature, and one value in a row for each state of charge.
   *
   * @throws IllegalArgumentException naming the part that is wrong
   */
  public Table(double[] socs, double[] celsius, double[][] values) {
    this.socs = rising("soc", socs);
    this.celsius = rising("celsius", celsius);
    columns = new Knots(this.socs);
    rows = new Knots(this.celsius);
    if (values.length != celsius.length) {
      throw new IllegalArgumentException(
          "values has " + values.length + " rows for " + celsius.length + " temperatures");
    }
    this.values = new double[values.length][];
    for (int row = 0; row < values.length; row++) {
      if (values[row].length != socs.length
          || !Arrays.stream(values[row]).allMatch(Double::isFinite)) {
        throw new IllegalArgumentException(
            "values[" + row + "] needs " + socs.length + " numbers, one for each soc");
      }
      this.values[row] = values[row].clone();
    }
  }

  public static Table constant(double value) {
    return new Table(new double[] {0}, new double[] {25}, new double[][] {{value}});
  }

  private static double[] rising(String name, double[] axis) {
    if (axis.length == 0) {
      throw new IllegalArgumentException(name + " is empty");
    }
    for (int i = 0; i < axis.length; i++) {
      if (!Double.isFinite(axis[i]) || (i > 0 && axis[i] <= axis[i - 1])) {
        throw new IllegalArgumentException(
            name + " must rise, but has " + axis[i] + " at [" + i + "]");
      }
    }
    return axis.clone();
  }

  public double at(double soc, double temperatureCelsius) {
    int row = rows.below(temperatureCelsius);
    double rowShare = rows.share(row, temperatureCelsius);
    int column = columns.below(soc);
    double share = columns.share(column, soc);
    double left = between(row, rowShare, column);
    return share == 0 ? left : left + share * (between(row, rowShare, column + 1) - left);
  }

  /** For a table that rises with charge: the state of charge at which it has this value. */
  public double socAt(double value, double temperatureCelsius) {
    int row = rows.below(temperatureCelsius);
    double rowShare = rows.share(row, temperatureCelsius);
    double left = between(row, rowShare, 0);
    if (value <= left) {
      return socs[0];
    }
    for (int column = 1; column < socs.length; column++) {
      double right = between(row, rowShare, column);
      if (value <= right) {
        return socs[column - 1]
            + (socs[column] - socs[column - 1]) * (value - left) / (right - left);
      }
      left = right;
    }
    return socs[socs.length - 1];
  }

  /** The same table with every value multiplied. */
  public Table times(double factor) {
    double[][] scaled = values();
    for (double[] row : scaled) {
      Arrays.setAll(row, column -> row[column] * factor);
    }
    return new Table(socs, celsius, scaled);
  }

  public double[] socs() {
    return socs.clone();
  }

  public double[] celsius() {
    return celsius.clone();
  }

  public double[][] values() {
    return Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
  }

  private double between(int row, double share, int column) {
    double low = values[row][column];
    return share == 0 ? low : low + share * (values[row + 1][column] - low);
  }
}
