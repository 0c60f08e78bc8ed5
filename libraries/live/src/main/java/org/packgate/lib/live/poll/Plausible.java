package org.packgate.lib.live.poll;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;

/** Blanks what no pack can read, such as the zeros and ones of a board that is starting. */
public final class Plausible {
  public static final double MOST_PACK_VOLTS = 2000;

  /** A "cell" may be a 12 V block. */
  public static final double MOST_CELL_VOLTS = 20;

  public static final double MOST_AMPS = 10_000;
  public static final double LEAST_CELSIUS = -70;
  public static final double MOST_CELSIUS = 200;

  private Plausible() {}

  public static Sample only(Sample read) {
    return Sample.at(0)
        .voltageVolts(volts(read.voltageVolts(), MOST_PACK_VOLTS))
        .currentAmps(within(read.currentAmps(), -MOST_AMPS, MOST_AMPS))
        // With probes, the temperature is their mean, to be taken again of those that pass.
        .temperatureCelsius(
            read.cellCelsius().size() > 0 ? Double.NaN : celsius(read.temperatureCelsius()))
        .bmsSoc(within(read.bmsSoc(), 0, 1))
        .cellVolts(each(read.cellVolts(), cell -> volts(cell, MOST_CELL_VOLTS)))
        .cellCelsius(each(read.cellCelsius(), Plausible::celsius))
        .build();
  }

  private static double volts(double volts, double most) {
    return within(volts, Double.MIN_VALUE, most);
  }

  private static double celsius(double celsius) {
    return within(celsius, LEAST_CELSIUS, MOST_CELSIUS);
  }

  private static double within(double value, double least, double most) {
    return value >= least && value <= most ? value : Double.NaN;
  }

  private static Readings each(Readings readings, DoubleUnaryOperator screen) {
    return Readings.of(
        IntStream.range(0, readings.size()).mapToDouble(readings::get).map(screen).toArray());
  }
}
