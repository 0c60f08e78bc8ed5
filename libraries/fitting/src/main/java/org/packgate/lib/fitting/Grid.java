package org.packgate.lib.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.packgate.api.pack.Table;

/** The knots of every table, and each knot's place among the unknowns of the regression. */
final class Grid {
  private static final double[] COARSE_SOC = {
    0, 0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.4, 0.55, 0.7, 0.85, 0.95, 1
  };
  private static final double[] FINE_ENDS = {
    0.005, 0.01, 0.02, 0.035, 0.0625, 0.965, 0.98, 0.99, 0.995, 1, 0
  };
  private static final double[] BELOW_EMPTY = {-0.02, -0.04, -0.06};
  private static final Axis ANY_SOC = new Axis(0.5);
  private static final double[] CLIMATES_CELSIUS = {-20, -5, 10, 25, 45};
  private static final int MOST_TEMPERATURES = 8;

  final Axis fineSoc;
  final Axis coarseSoc;
  final Axis celsius;
  private final Axis measuredCelsius;
  private final int[] starts = new int[Circuit.tables() + 1];

  Grid(List<Observation> observations) {
    // A warm cell gives more than its stated capacity; the tables follow it a little way.
    double lowest = observations.stream().mapToDouble(Observation::soc).min().orElseThrow();
    double[] below = Arrays.stream(BELOW_EMPTY).filter(soc -> lowest < soc + 0.01).toArray();
    double[] middle = IntStream.rangeClosed(2, 38).mapToDouble(step -> step / 40.0).toArray();
    fineSoc = axis(below, FINE_ENDS, middle);
    coarseSoc = axis(below, COARSE_SOC);
    measuredCelsius = temperatures(observations);
    celsius = extended(measuredCelsius);
    for (int table = 0; table < Circuit.tables(); table++) {
      starts[table + 1] = starts[table] + soc(table).size();
    }
  }

  private static Axis axis(double[]... parts) {
    return new Axis(Arrays.stream(parts).flatMapToDouble(DoubleStream::of).sorted().toArray());
  }

  /** The coldest and warmest well-visited degrees, then the most visited ones that lie apart. */
  private static Axis temperatures(List<Observation> observations) {
    TreeMap<Long, Double> visits = new TreeMap<>();
    observations.forEach(o -> visits.merge(Math.round(o.celsius()), o.evidence(), Double::sum));
    double most = visits.values().stream().max(Double::compare).orElseThrow();
    visits.values().removeIf(evidence -> evidence < 0.03 * most);
    long span = visits.lastKey() - visits.firstKey();
    double apart = Math.max(7, span / (MOST_TEMPERATURES - 1.0));
    TreeSet<Long> knots = new TreeSet<>();
    if (span >= apart) {
      knots.addAll(List.of(visits.firstKey(), visits.lastKey()));
    }
    visits.entrySet().stream()
        .sorted(Map.Entry.<Long, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .forEachOrdered(
            degree -> {
              if (knots.stream().allMatch(knot -> Math.abs(knot - degree) >= apart)) {
                knots.add(degree);
              }
            });
    return new Axis(knots.stream().mapToDouble(Long::doubleValue).toArray());
  }

  /** Tables are clamped at their edges, so climates that no log visited get rows of their own. */
  private static Axis extended(Axis measured) {
    double coldest = measured.knot(0);
    double warmest = measured.knot(measured.size() - 1);
    return axis(
        measured.knots(),
        Arrays.stream(CLIMATES_CELSIUS)
            .filter(c -> c <= coldest - 10 || c >= warmest + 10)
            .toArray());
  }

  /** How far a row lies outside the temperatures of the logs. */
  double unmeasuredDegrees(int row) {
    double colder = measuredCelsius.knot(0) - celsius.knot(row);
    double warmer = celsius.knot(row) - measuredCelsius.knot(measuredCelsius.size() - 1);
    return Math.max(0, Math.max(colder, warmer));
  }

  Axis soc(int table) {
    if (table >= Circuit.firstDepletion()) {
      return ANY_SOC;
    }
    return table == Circuit.OCV ? fineSoc : coarseSoc;
  }

  int unknowns() {
    return celsius.size() * perTemperature();
  }

  private int perTemperature() {
    return starts[Circuit.tables()];
  }

  int index(int table, int row, int column) {
    return row * perTemperature() + starts[table] + column;
  }

  Table table(int table, double[] solution) {
    int columns = soc(table).size();
    double[][] values = new double[celsius.size()][];
    Arrays.setAll(
        values,
        row -> Arrays.copyOfRange(solution, index(table, row, 0), index(table, row, 0) + columns));
    return new Table(soc(table).knots(), celsius.knots(), values);
  }

  /** Writes the observation's equation, in rising order of unknown, and returns its length. */
  int equation(Observation observation, int[] indices, double[] factors) {
    double rowPosition = celsius.position(observation.celsius());
    double fine = fineSoc.position(observation.soc());
    double coarse = coarseSoc.position(observation.soc());
    int length = 0;
    for (int row = (int) rowPosition; row < rowPosition + 1 && row < celsius.size(); row++) {
      double rowShare = 1 - Math.abs(rowPosition - row);
      for (int table = 0; table < Circuit.tables(); table++) {
        double position =
            table == Circuit.OCV ? fine : table < Circuit.firstDepletion() ? coarse : 0;
        for (int column = (int) position; column <= Math.ceil(position); column++) {
          indices[length] = index(table, row, column);
          factors[length++] =
              observation.factors()[table] * rowShare * (1 - Math.abs(position - column));
        }
      }
    }
    return length;
  }
}
