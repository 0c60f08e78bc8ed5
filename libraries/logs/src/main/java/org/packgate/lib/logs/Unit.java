package org.packgate.lib.logs;

import java.util.List;

/** A unit, its spellings as a pattern over {@link Role#key}s, and its size in the base unit. */
record Unit(String symbol, String spellings, double times, double over, double zero) {
  static final Unit SECOND = new Unit("s", "s|secs?|seconds?|sek|sekunden", 1, 1, 0);
  static final Unit MILLISECOND = new Unit("ms", "ms|msec|millis|milliseconds?", 1, 1000, 0);
  static final Unit MINUTE = new Unit("min", "mins?|minutes?|minuten|mmss", 60, 1, 0);
  static final Unit HOUR = new Unit("h", "h|hrs?|hours?|std|stunden|hh?mm", 3600, 1, 0);
  static final Unit MILLIVOLT = new Unit("mV", "mv|millivolts?", 1, 1000, 0);
  static final Unit PERCENT = new Unit("percent", "percent|pct|prozent", 1, 100, 0);

  static final List<Unit> NONE = List.of();
  static final List<Unit> TIME =
      List.of(
          SECOND,
          MILLISECOND,
          MINUTE,
          HOUR,
          new Unit("us", "us|microseconds?", 1, 1e6, 0),
          new Unit("d", "d|days?|tage", 86_400, 1, 0),
          new Unit("s", "d?hh?m(?:m|in)?ss?(?:ms|f+|s+)?", 1, 1, 0));
  static final List<Unit> VOLTAGE = List.of(new Unit("V", "v|volts?", 1, 1, 0), MILLIVOLT);
  static final List<Unit> CURRENT =
      List.of(
          new Unit("A", "a|amps?|amperes?", 1, 1, 0),
          new Unit("mA", "ma|milliamps?|milliamperes?", 1, 1000, 0),
          new Unit("uA", "ua", 1, 1e6, 0),
          new Unit("kA", "ka", 1000, 1, 0));
  static final List<Unit> TEMPERATURE =
      List.of(
          new Unit("degC", "(?:deg|grad|o)?c|celsius|deg", 1, 1, 0),
          new Unit("K", "k|kelvin", 1, 1, 273.15),
          new Unit("degF", "(?:deg)?f|fahrenheit", 5, 9, 32));
  static final List<Unit> CHARGE =
      List.of(
          new Unit("Ah", "ah|ahr|amphours?|amperehours?", 1, 1, 0),
          new Unit("mAh", "mah|mahr", 1, 1000, 0));
  static final List<Unit> SHARE = List.of(PERCENT, new Unit("fraction", "fraction|1", 1, 1, 0));

  double toBase(double value) {
    return (value - zero) * times / over;
  }
}
