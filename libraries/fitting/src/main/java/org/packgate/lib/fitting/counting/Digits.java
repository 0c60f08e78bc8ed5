package org.packgate.lib.fitting.counting;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.packgate.api.pack.ChargeEfficiency;
import org.packgate.api.pack.ColdLoss;
import org.packgate.api.pack.Curve;
import org.packgate.api.pack.RateTable;

/** Builds the section's parts with only the digits that mean something. */
final class Digits {
  private static final MathContext KEPT = new MathContext(5);

  private Digits() {}

  static double of(double value) {
    return BigDecimal.valueOf(value).round(KEPT).doubleValue();
  }

  static Curve curve(double[] celsius, DoubleUnaryOperator value) {
    return new Curve(celsius, Arrays.stream(celsius).map(value).map(Digits::of).toArray());
  }

  static RateTable table(double[] ratesC, double[] celsius, DoubleBinaryOperator byRateAndCelsius) {
    return new RateTable(
        ratesC,
        celsius,
        Arrays.stream(celsius)
            .mapToObj(
                at ->
                    Arrays.stream(ratesC)
                        .map(rateC -> of(byRateAndCelsius.applyAsDouble(rateC, at)))
                        .toArray())
            .toArray(double[][]::new));
  }

  static ColdLoss.Line line(ColdLoss.Line line) {
    return new ColdLoss.Line(
        line.fromCelsius(), line.toCelsius(), of(line.atZeroCelsius()), of(line.perCelsius()));
  }

  static ChargeEfficiency efficiency(ChargeEfficiency model) {
    return new ChargeEfficiency(
        quadratic(model.slopePerC()),
        quadratic(model.intercept()),
        model.leastRateC(),
        model.mostRateC(),
        model.coldestCelsius(),
        model.warmestCelsius());
  }

  private static ChargeEfficiency.Quadratic quadratic(ChargeEfficiency.Quadratic terms) {
    return new ChargeEfficiency.Quadratic(
        of(terms.constant()), of(terms.linear()), of(terms.square()));
  }

  static String text(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  static String range(RateTable table) {
    DoubleSummaryStatistics values =
        Arrays.stream(table.values()).flatMapToDouble(Arrays::stream).summaryStatistics();
    return text(values.getMin(), 3) + " to " + text(values.getMax(), 3);
  }
}
