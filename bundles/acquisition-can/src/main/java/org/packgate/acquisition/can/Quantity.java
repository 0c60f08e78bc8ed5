package org.packgate.acquisition.can;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What signals can be mapped to, each in its unit, with the values that a pack can have. */
enum Quantity {
  VOLTAGE(Double.MIN_VALUE, 2000, 5),
  CURRENT(-10_000, 10_000, 5),
  SOC(0, 100, 30),
  TEMPERATURE(-70, 200, 30),
  CELLS(Double.MIN_VALUE, 20, 30),
  PROBES(-70, 200, 30);

  private final double least;
  private final double most;
  final double staleSeconds;

  Quantity(double least, double most, double staleSeconds) {
    this.least = least;
    this.most = most;
    this.staleSeconds = staleSeconds;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isList() {
    return this == CELLS || this == PROBES;
  }

  boolean isPossible(double value) {
    return value >= least && value <= most;
  }

  /** What may follow the key and a dot. */
  List<String> options() {
    List<String> options = new ArrayList<>(List.of("scale", "offset", "invalid", "stale"));
    options.addAll(
        this == CURRENT
            ? List.of("positive", "period")
            : isList() ? List.of("index", "first", "count") : List.of());
    return options;
  }
}
