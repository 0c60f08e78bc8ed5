package org.packgate.dashboard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.pack.CountingModel;

/** The efficiency lattice as a list of its key points. */
final class LatticePoints {
  private static final double SAME = 1e-9;

  private record Point(
      double rateC, double celsius, double soc, double share, double profileShare) {
    boolean movedLike(Point other) {
      return Math.abs(share / profileShare - other.share / other.profileShare) < SAME;
    }
  }

  private LatticePoints() {}

  static Map<String, Object> of(Efficiency efficiency, CountingModel profile) {
    return new TreeMap<>(
        Map.of(
            "stretches",
            efficiency.stretches(),
            "offset_c",
            efficiency.offsetC(),
            "charge",
            describe(points(efficiency.charge(), 1, profile)),
            "discharge",
            describe(points(efficiency.discharge(), -1, profile))));
  }

  private static List<Point> points(
      List<Efficiency.Level> levels, int sign, CountingModel profile) {
    List<Point> points = new ArrayList<>();
    for (Efficiency.Level level : levels) {
      for (double celsius : level.shares().celsius()) {
        for (double soc : level.shares().socs()) {
          points.add(
              new Point(
                  level.rateC(),
                  celsius,
                  soc,
                  level.shares().at(soc, celsius),
                  profile.storedShare(sign * level.rateC(), celsius)));
        }
      }
    }
    return points;
  }

  /**
   * Calibration corrects all key points of a direction by one factor, and those that charge has
   * passed by another of their own. So the untouched ones are the largest group that differs from
   * the profile alike.
   */
  private static List<Map<String, @Nullable Object>> describe(List<Point> points) {
    ToLongFunction<Point> alike = point -> points.stream().filter(point::movedLike).count();
    Optional<Point> untouched =
        points.stream()
            .max(Comparator.comparingLong(alike))
            .filter(point -> alike.applyAsLong(point) > 1);
    List<Map<String, @Nullable Object>> described = new ArrayList<>();
    for (Point point : points) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      fields.put("rate_c", Json.figure(point.rateC));
      fields.put("temperature_c", point.celsius);
      fields.put("soc", point.soc);
      fields.put("share", Json.figure(point.share));
      fields.put("profile_share", Json.figure(point.profileShare));
      fields.put("learned", untouched.filter(point::movedLike).isEmpty());
      described.add(fields);
    }
    return described;
  }
}
