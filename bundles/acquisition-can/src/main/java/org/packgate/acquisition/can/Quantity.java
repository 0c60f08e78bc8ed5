package org.packgate.acquisition.can;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.packgate.lib.live.poll.Plausible;

/** What signals can be mapped to, each in its unit, with the values that a pack can have. */
enum Quantity {
  VOLTAGE(Double.MIN_VALUE, Plausible.MOST_PACK_VOLTS, 5),
  CURRENT(-Plausible.MOST_AMPS, Plausible.MOST_AMPS, 5),
  SOC(0, 100, 30),
  TEMPERATURE(Plausible.LEAST_CELSIUS, Plausible.MOST_CELSIUS, 30),
  CELLS(Double.MIN_VALUE, Plausible.MOST_CELL_VOLTS, 30),
  PROBES(Plausible.LEAST_CELSIUS, Plausible.MOST_CELSIUS, 30);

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
