package org.packgate.dashboard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.packgate.api.estimate.CapacityReading;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * The pack's measured capacities over its whole life, in few enough bytes to be in every
 * checkpoint.
 */
final class HealthHistory {
  static final String FORMAT = "health-history";
  static final int MOST_POINTS = 96;
  private static final int VERSION = 1;

  /** The mean of some readings, and of the estimates that followed them. */
  private record Point(float cycle, float measured, float estimated, int readings) {
    Point with(Point other) {
      float share = (float) other.readings / (readings + other.readings);
      return new Point(
          cycle + share * (other.cycle - cycle),
          measured + share * (other.measured - measured),
          estimated + share * (other.estimated - estimated),
          readings + other.readings);
    }
  }

  private volatile List<Point> points = List.of();
  private int lastNumber;

  /** Takes a reading once, however often it is offered. */
  void offer(CapacityReading reading, double ratedAmpHours, double estimatedSoh) {
    if (reading.number() == lastNumber) {
      return;
    }
    // Calibration counts from 1 again when it starts afresh, as for another pack.
    List<Point> next = new ArrayList<>(reading.number() < lastNumber ? List.of() : points);
    lastNumber = reading.number();
    Point point =
        new Point(
            (float) reading.cycles(),
            (float) (reading.ampHours() / ratedAmpHours),
            (float) estimatedSoh,
            1);
    next.removeIf(old -> old.cycle > point.cycle);
    next.add(point);
    if (next.size() > MOST_POINTS) {
      mergeClosest(next);
    }
    points = next;
  }

  /** Spares the newest, where the forecast begins. */
  private static void mergeClosest(List<Point> points) {
    int closest =
        IntStream.range(0, points.size() - 2)
            .boxed()
            .min(Comparator.comparingDouble(i -> points.get(i + 1).cycle - points.get(i).cycle))
            .orElseThrow();
    points.set(closest, points.get(closest).with(points.remove(closest + 1)));
  }

  Map<String, Object> fields() {
    List<Point> now = points;
    return new TreeMap<>(
        Map.of(
            "cycle",
            Json.figures(now.size(), i -> now.get(i).cycle),
            "measured",
            Json.figures(now.size(), i -> now.get(i).measured),
            "estimated",
            Json.figures(now.size(), i -> now.get(i).estimated)));
  }

  State save() {
    StateWriter out = new StateWriter().putInt(lastNumber).putInt(points.size());
    for (Point point : points) {
      out.putInt(Float.floatToIntBits(point.cycle))
          .putInt(Float.floatToIntBits(point.measured))
          .putInt(Float.floatToIntBits(point.estimated))
          .putInt(point.readings);
    }
    return out.toState(FORMAT, VERSION);
  }

  void restore(State state) {
    StateReader in = state.read(VERSION);
    lastNumber = in.getInt();
    List<Point> read = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      read.add(
          new Point(
              Float.intBitsToFloat(in.getInt()),
              Float.intBitsToFloat(in.getInt()),
              Float.intBitsToFloat(in.getInt()),
              in.getInt()));
    }
    points = read;
  }
}
