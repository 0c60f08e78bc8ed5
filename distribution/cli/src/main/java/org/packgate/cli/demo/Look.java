package org.packgate.cli.demo;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The gateway's status at one moment.
 *
 * @param seconds real ones, since the gateway started
 */
record Look(Map<String, @Nullable Object> status, double seconds) {
  @Nullable Object field(String... path) {
    Object value = status;
    for (String key : path) {
      value = value instanceof Map<?, ?> fields ? fields.get(key) : null;
    }
    return value;
  }

  /** NaN if it is unknown. */
  double number(String... path) {
    return field(path) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  boolean has(String... path) {
    return field(path) != null;
  }

  boolean hasFinished() {
    return "finished".equals(field("source", "state"));
  }

  boolean isConnected() {
    return Boolean.TRUE.equals(field("uplink", "connected"));
  }

  boolean isSent() {
    return isConnected() && number("uplink", "waiting") == 0;
  }

  /** How many records the outbox has taken, which is the last one's {@code seq}. */
  double records() {
    return number("uplink", "acknowledged")
        + number("uplink", "waiting")
        + number("uplink", "dropped");
  }

  /** An estimated fraction in percent, beside the simulator's truth if there is one. */
  String againstTruth(String key) {
    if (!has(key)) {
      return "unknown";
    }
    return String.format(Locale.ROOT, "%.1f %%", 100 * number(key))
        + (has("simulator", key)
            ? String.format(Locale.ROOT, " (truly %.1f %%)", 100 * number("simulator", key))
            : "");
  }

  String forecast() {
    return String.format(
        Locale.ROOT,
        "end of life at cycle %.0f, with 90 %% odds between %.0f and %.0f; this is cycle %.0f",
        number("life", "eol_cycle"),
        number("life", "eol_low"),
        number("life", "eol_high"),
        number("life", "cycle"));
  }
}
