package org.packgate.cli.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A range widened to round numbers, and its place on the page. */
record Axis(double from, double to, double step, double startPixel, double endPixel) {
  static Axis covering(
      DoubleSummaryStatistics values, int ticks, double startPixel, double endPixel) {
    double low = values.getMin();
    double span = Math.max(values.getMax() - low, Math.max(1e-6, 1e-3 * Math.abs(low)));
    double magnitude = Math.pow(10, Math.floor(Math.log10(span / ticks)));
    double step =
        magnitude
            * DoubleStream.of(1, 2, 5, 10)
                .filter(factor -> factor * magnitude * ticks >= span)
                .findFirst()
                .orElse(10);
    return new Axis(
        Math.floor(low / step + 1e-9) * step,
        Math.ceil((low + span) / step - 1e-9) * step,
        step,
        startPixel,
        endPixel);
  }

  double pixel(double value) {
    return startPixel + (endPixel - startPixel) * (value - from) / (to - from);
  }

  double[] ticks() {
    return IntStream.rangeClosed(0, (int) Math.round((to - from) / step))
        .mapToDouble(i -> from + i * step)
        .toArray();
  }

  String label(double value) {
    return BigDecimal.valueOf(value)
        .setScale(Math.max(0, (int) -Math.floor(Math.log10(step) + 1e-9)), RoundingMode.HALF_UP)
        .toPlainString();
  }
}
