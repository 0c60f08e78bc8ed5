package org.packgate.cli.fleet;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** InfluxDB's line protocol, with a measurement for each kind and the vehicle as a tag. */
final class InfluxLines implements Lines {
  /** Nanoseconds run out in the year 2262. */
  private static final double LAST_SECONDS = 9.2e9;

  private static final Set<String> NOT_FIELDS = Set.of("id", "time", "clock");

  private final InstantSource clock;
  private long lastArrivalMicros;

  InfluxLines(InstantSource clock) {
    this.clock = clock;
  }

  @Override
  public String of(Report report) {
    StringJoiner fields = new StringJoiner(",");
    report
        .fields()
        .forEach(
            (key, value) -> {
              if (key.equals("seq")) {
                fields.add("seq=" + value + "i");
              }
              // InfluxDB keeps names that start with an underscore for itself.
              else if (!NOT_FIELDS.contains(key) && !key.isEmpty() && !key.startsWith("_")) {
                add(fields, name(key), value);
              }
            });
    double seconds = report.seconds();
    boolean dated = report.isDated() && Math.abs(seconds) < LAST_SECONDS;
    boolean elapsed = !dated && !Double.isNaN(seconds);
    if (elapsed) {
      add(fields, "elapsed", report.fields().get("time"));
    }
    if (fields.length() == 0) {
      return "";
    }
    long micros = dated ? Math.round(seconds * 1e6) : arrivalMicros();
    // Events of one second would otherwise be one point.
    long nanos =
        1000 * micros
            + (report.kind() == Kind.EVENTS ? Math.floorMod(report.number().orElse(0), 1000) : 0);
    return "packgate_"
        + report.kind().topic
        + (elapsed ? ",clock=elapsed" : "")
        + ",id="
        + name(report.id())
        + " "
        + fields
        + " "
        + nanos;
  }

  /** Never the same twice, as the later point would replace the earlier. */
  private long arrivalMicros() {
    lastArrivalMicros = Math.max(lastArrivalMicros + 1, 1000 * clock.millis());
    return lastArrivalMicros;
  }

  /** Every number is a float, since a field may not change its type. */
  private static void add(StringJoiner fields, String name, @Nullable Object value) {
    if (value instanceof Map<?, ?> members) {
      members.forEach((key, member) -> add(fields, name + "." + name(key.toString()), member));
    } else if (value instanceof List<?> items) {
      add(fields, name + ".count", items.size());
      for (int i = 0; i < items.size(); i++) {
        add(fields, name + "." + (i + 1), items.get(i));
      }
    } else if (value instanceof String text) {
      fields.add(
          name + "=\"" + Printable.of(text).replace("\\", "\\\\").replace("\"", "\\\"") + "\"");
    } else if (value != null) {
      fields.add(name + "=" + value);
    }
  }

  /**
   * A tag cannot end in a backslash, however it is escaped. A slash, which no id has, stands for
   * it.
   */
  private static String name(String text) {
    return Printable.of(text)
        .replace('\\', '/')
        .replace(",", "\\,")
        .replace("=", "\\=")
        .replace(" ", "\\ ");
  }
}
