package org.packgate.lib.profiles;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.packgate.api.pack.ChargeEfficiency;
import org.packgate.api.pack.ChargeEfficiency.Quadratic;
import org.packgate.api.pack.ColdLoss;
import org.packgate.api.pack.Curve;
import org.packgate.api.pack.RateTable;

/** Fits the models of Wu, Lu, Zhu and Chan to tables shaped like their Tables I and V. */
public final class AmpereHourFit {
  private AmpereHourFit() {}

  /**
   * A line in the rate for each temperature; then a quadratic in temperature through the slopes,
   * and one through the intercepts.
   */
  public static ChargeEfficiency efficiency(RateTable measured) {
    double[] rates = measured.ratesC();
    double[] celsius = measured.celsius();
    List<Quadratic> lines =
        Arrays.stream(measured.values()).map(row -> polynomial(rates, row, 1)).toList();
    return new ChargeEfficiency(
        polynomial(celsius, lines.stream().mapToDouble(Quadratic::linear).toArray(), 2),
        polynomial(celsius, lines.stream().mapToDouble(Quadratic::constant).toArray(), 2),
        rates[0],
        rates[rates.length - 1],
        celsius[0],
        celsius[celsius.length - 1]);
  }

  /** Two lines, which share the measured temperature that suits them best. */
  public static ColdLoss coldLoss(Curve lossByCelsius) {
    double[] celsius = lossByCelsius.xs();
    double[] losses = lossByCelsius.ys();
    int last = celsius.length - 1;
    ColdLoss best = new ColdLoss(List.of(line(celsius, losses, 0, last)));
    for (int knee = 1; knee < last; knee++) {
      ColdLoss split =
          new ColdLoss(List.of(line(celsius, losses, 0, knee), line(celsius, losses, knee, last)));
      if (misfit(split, celsius, losses) < misfit(best, celsius, losses)) {
        best = split;
      }
    }
    return best;
  }

  private static ColdLoss.Line line(double[] celsius, double[] losses, int first, int last) {
    Quadratic line =
        polynomial(
            Arrays.copyOfRange(celsius, first, last + 1),
            Arrays.copyOfRange(losses, first, last + 1),
            1);
    return new ColdLoss.Line(celsius[first], celsius[last], line.constant(), line.linear());
  }

  private static double misfit(ColdLoss model, double[] celsius, double[] losses) {
    return sum(celsius, i -> Math.pow(model.at(celsius[i]) - losses[i], 2));
  }

  /** Least squares by Forsythe's orthogonal polynomials. Too few points lower the degree. */
  private static Quadratic polynomial(double[] x, double[] y, int degree) {
    int n = x.length;
    double centre = sum(x, i -> x[i]) / n;
    double mean = sum(x, i -> y[i]) / n;
    if (n == 1) {
      return new Quadratic(mean, 0, 0);
    }
    double spread = sum(x, i -> Math.pow(x[i] - centre, 2));
    double slope = sum(x, i -> (x[i] - centre) * y[i]) / spread;
    double shift = sum(x, i -> x[i] * Math.pow(x[i] - centre, 2)) / spread;
    Quadratic bend = new Quadratic(shift * centre - spread / n, -shift - centre, 1);
    double square =
        degree < 2 || n < 3
            ? 0
            : sum(x, i -> bend.at(x[i]) * y[i]) / sum(x, i -> Math.pow(bend.at(x[i]), 2));
    return new Quadratic(
        mean - slope * centre + square * bend.constant(), slope + square * bend.linear(), square);
  }

  private static double sum(double[] points, IntToDoubleFunction term) {
    return IntStream.range(0, points.length).mapToDouble(term).sum();
  }
}
