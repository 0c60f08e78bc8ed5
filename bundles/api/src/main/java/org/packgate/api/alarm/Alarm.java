package org.packgate.api.alarm;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Something that is, or was, wrong with the pack or its sensors.
 *
 * @param kind a fixed name, such as {@code cell_voltage_high}
 * @param message what was seen when it reached this severity
 * @param elapsedSeconds when that was, in the gateway's sample time
 * @param unixSeconds the same in wall time, or NaN
 */
public record Alarm(
    String kind, Severity severity, String message, double elapsedSeconds, double unixSeconds) {
  /** In rising order. */
  public enum Severity {
    WARNING,
    ALARM,
    CRITICAL
  }

  /** As the status and the uplink show it, with {@code time} and {@code clock} as in telemetry. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("kind", kind);
    fields.put("severity", severity.name().toLowerCase(Locale.ROOT));
    fields.put("message", message);
    fields.put("time", Math.round(Double.isNaN(unixSeconds) ? elapsedSeconds : unixSeconds));
    if (Double.isNaN(unixSeconds)) {
      fields.put("clock", "elapsed");
    }
    return fields;
  }
}
