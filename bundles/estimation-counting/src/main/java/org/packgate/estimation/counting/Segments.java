package org.packgate.estimation.counting;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Curve;
import org.packgate.api.pack.Table;

/**
 * Dongre's OCV curve of straight segments. It holds at 25 °C, so a voltage is first brought there.
 */
final class Segments implements OcvCurve {
  private static final int COUNT = 8;
  private static final int STEPS = 100;
  private static final double CELSIUS = 25;

  private final Table ocvVolts;
  private final Curve socByVolts;

  Segments(CellProfile cell) {
    ocvVolts = cell.ocvVolts();
    Curve fitted = cell.counting().piecewise().socByVolts();
    socByVolts = fitted == null ? chords(ocvVolts) : fitted;
  }

  /**
   * For a profile with no fitted segments: breaks the table's curve where the lines are furthest
   * from it.
   */
  private static Curve chords(Table ocvVolts) {
    TreeSet<Double> socs = new TreeSet<>(List.of(0.0, 1.0));
    while (socs.size() <= COUNT) {
      Curve lines = through(socs, ocvVolts);
      socs.add(
          IntStream.range(1, STEPS)
              .mapToObj(i -> (double) i / STEPS)
              .filter(soc -> !socs.contains(soc))
              .max(
                  Comparator.comparingDouble(
                      soc -> Math.abs(lines.at(ocvVolts.at(soc, CELSIUS)) - soc)))
              .orElseThrow());
    }
    return through(socs, ocvVolts);
  }

  private static Curve through(Collection<Double> socs, Table ocvVolts) {
    return new Curve(
        socs.stream().mapToDouble(soc -> ocvVolts.at(soc, CELSIUS)).toArray(),
        socs.stream().mapToDouble(Double::doubleValue).toArray());
  }

  @Override
  public double socAt(double volts, double celsius) {
    double near = ocvVolts.socAt(volts, celsius);
    return socByVolts.at(volts + ocvVolts.at(near, CELSIUS) - ocvVolts.at(near, celsius));
  }
}
