package org.packgate.acquisition.modbus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Reading;

/** Where a device keeps its readings, and the fewest reads that fetch them. */
final class RegisterMap {
  private final Map<Reading, List<Point>> points;
  private final List<Span> reads = new ArrayList<>();

  RegisterMap(Map<Reading, List<Point>> points, int longestRead) {
    this.points = points;
    // Registers between the mapped ones are never asked for: many devices refuse the whole read.
    points.values().stream()
        .flatMap(List::stream)
        .map(Point::span)
        .sorted(
            Comparator.comparingInt(Span::unit)
                .thenComparing(Span::input)
                .thenComparingInt(Span::address))
        .forEachOrdered(span -> include(span, longestRead));
  }

  private void include(Span span, int longestRead) {
    if (!reads.isEmpty()) {
      Span last = reads.get(reads.size() - 1);
      int joined = Math.max(last.end(), span.end()) - last.address();
      if (last.reaches(span) && joined <= longestRead) {
        reads.set(reads.size() - 1, new Span(last.unit(), last.input(), last.address(), joined));
        return;
      }
    }
    reads.add(span);
  }

  List<Span> reads() {
    return reads;
  }

  /** Takes what each of the {@link #reads} returned. */
  Sample decode(Map<Span, int[]> words) {
    Readings temperatures = values(Reading.TEMPERATURE, words);
    return Sample.at(0)
        .voltageVolts(values(Reading.VOLTAGE, words).mean())
        .currentAmps(values(Reading.CURRENT, words).mean())
        .bmsSoc(values(Reading.SOC, words).mean() / 100)
        .cellVolts(values(Reading.CELLS, words))
        .temperatureCelsius(temperatures.mean())
        .cellCelsius(temperatures.size() > 1 ? temperatures : Readings.NONE)
        .build();
  }

  private Readings values(Reading kind, Map<Span, int[]> words) {
    return Readings.of(
        points.getOrDefault(kind, List.of()).stream()
            .mapToDouble(point -> value(point, words))
            .toArray());
  }

  private static double value(Point point, Map<Span, int[]> words) {
    for (Map.Entry<Span, int[]> read : words.entrySet()) {
      if (read.getKey().holds(point.span())) {
        return point.value(read.getKey(), read.getValue());
      }
    }
    return Double.NaN;
  }
}
