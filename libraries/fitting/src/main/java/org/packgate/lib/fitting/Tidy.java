package org.packgate.lib.fitting;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Table;

/** Rounds a profile to the digits that mean something, and reins in what was extrapolated. */
final class Tidy {
  private static final MathContext DIGITS = new MathContext(4);
  private static final double OCV_STEPS_PER_VOLT = 1e4;
  private static final double OCV_SLACK = 0.1;

  private Tidy() {}

  static CellProfile profile(CellProfile cell) {
    CellProfile.ModelError error = cell.error();
    return new CellProfile(
        cell.name(),
        cell.chemistry(),
        cell.source(),
        cell.capacityAmpHours(),
        cell.minVolts(),
        cell.maxVolts(),
        ocv(cell),
        rounded(cell.resistanceOhms(), Double.MAX_VALUE),
        cell.relaxation().stream()
            .map(
                part ->
                    new CellProfile.Relaxation(
                        part.seconds(),
                        part.kneeAmps(),
                        rounded(part.resistanceOhms(), Double.MAX_VALUE),
                        rounded(part.depletionPerAmp(), Double.MAX_VALUE)))
            .toList(),
        rounded(cell.hysteresisVolts(), (cell.maxVolts() - cell.minVolts()) / 2),
        cell.hysteresisSoc(),
        new CellProfile.ModelError(
            rounded(error.restVolts(), cell.maxVolts()),
            rounded(error.loadFraction(), 100),
            rounded(error.chargeFraction(), 100),
            error.resistanceFraction()));
  }

  /** Each knot keeps room for the others to rise, even where the curve is held at a limit. */
  private static Table ocv(CellProfile cell) {
    double lowest = (cell.minVolts() - OCV_SLACK * cell.maxVolts()) * OCV_STEPS_PER_VOLT;
    double highest = (1 + OCV_SLACK) * cell.maxVolts() * OCV_STEPS_PER_VOLT;
    double[][] rows = cell.ocvVolts().values();
    for (double[] row : rows) {
      double steps = lowest;
      for (int column = 0; column < row.length; column++) {
        steps =
            Math.rint(
                Math.max(
                    steps + 1,
                    Math.min(highest - row.length + column, row[column] * OCV_STEPS_PER_VOLT)));
        row[column] = steps / OCV_STEPS_PER_VOLT;
      }
    }
    return new Table(cell.ocvVolts().socs(), cell.ocvVolts().celsius(), rows);
  }

  private static Table rounded(Table table, double most) {
    double[][] rows = table.values();
    for (double[] row : rows) {
      Arrays.setAll(
          row,
          column -> BigDecimal.valueOf(Math.min(most, row[column])).round(DIGITS).doubleValue());
    }
    return new Table(table.socs(), table.celsius(), rows);
  }
}
