package org.packgate.api.pack;

/** A quantity by the size of the current, in C, and by temperature. It is level past its edges. */
public final class RateTable {
  private final Table table;

  /**
   * Takes one row of values for each temperature, and one value in a row for each rate.
   *
   * @throws IllegalArgumentException naming the part that is wrong
   */
  public RateTable(double[] ratesC, double[] celsius, double[][] values) {
    try {
      table = new Table(ratesC, celsius, values);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          String.valueOf(e.getMessage()).replace("soc", "rate_c"), e);
    }
  }

  public static RateTable constant(double value) {
    return new RateTable(new double[] {1}, new double[] {25}, new double[][] {{value}});
  }

  /** The rate's sign is ignored. */
  public double at(double rateC, double temperatureCelsius) {
    return table.at(Math.abs(rateC), temperatureCelsius);
  }

  public double[] ratesC() {
    return table.socs();
  }

  public double[] celsius() {
    return table.celsius();
  }

  public double[][] values() {
    return table.values();
  }
}
