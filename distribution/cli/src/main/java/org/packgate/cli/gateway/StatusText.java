package org.packgate.cli.gateway;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A gateway's status in words. */
public final class StatusText {
  private static final String UNKNOWN = "unknown";
  private static final int LONGEST_LIST = 8;

  private final Map<String, ?> status;

  public StatusText(Map<String, ?> status) {
    this.status = status;
  }

  public String charge() {
    return status.get("soc") == null
        ? UNKNOWN
        : percent("soc") + " % (" + percent("soc_low") + " to " + percent("soc_high") + ")";
  }

  public String readings() {
    return figure("voltage_v", "%.2f", 1)
        + " V  "
        + figure("current_a", "%+.1f", 1)
        + " A  "
        + figure("temperature_c", "%.1f", 1)
        + " °C";
  }

  String page() {
    String stale =
        Boolean.TRUE.equals(status.get("stale")) ? "  (stale: no samples are coming)" : "";
    List<String> lines = new ArrayList<>();
    lines.add(line("pack", Objects.toString(status.get("id"), "not configured")));
    lines.add(
        line(
            "charge",
            charge() + (status.get("soc") == null ? "" : " by " + status.get("method") + stale)));
    lines.add(line("health", status.get("soh") == null ? UNKNOWN : percent("soh") + " %"));
    lines.add(line("readings", status.get("time_s") == null ? "none yet" : readings() + stale));
    lines.add(
        line(
            "samples",
            status.get("samples")
                + " processed, "
                + Objects.toString(status.get("dropped"), "0")
                + " dropped"));
    items("waiting_for").forEach(name -> lines.add(line("waiting for", name)));
    items("feeds")
        .forEach(
            feed ->
                lines.add(
                    line(
                        "feed", feed.toString().replaceAll("^\\{name=|}$", "").replace('=', ' '))));
    items("stages").forEach(stage -> lines.add(line("stage", values(stage))));
    status.forEach(
        (key, value) -> {
          if (value instanceof Map<?, ?> section) {
            lines.add(
                line(
                    key,
                    section.entrySet().stream()
                        .map(field -> field.getKey() + " " + brief(field.getValue()))
                        .collect(Collectors.joining(", "))));
          }
        });
    items("bundles")
        .forEach(
            bundle ->
                lines.add(line("bundle", values(bundle).replaceFirst("\\p{XDigit}{52}$", ""))));
    items("warnings").forEach(warning -> lines.add(line("warning", warning)));
    return String.join("\n", lines);
  }

  private List<?> items(String key) {
    return status.get(key) instanceof List<?> list ? list : List.of();
  }

  private String percent(String key) {
    return figure(key, "%.1f", 100);
  }

  private String figure(String key, String format, double factor) {
    return status.get(key) instanceof Number number
        ? String.format(Locale.ROOT, format, factor * number.doubleValue())
        : "?";
  }

  private static String brief(@Nullable Object value) {
    if (value instanceof List<?> list
        && (list.size() > LONGEST_LIST || list.stream().anyMatch(Map.class::isInstance))) {
      return "(" + list.size() + " with --json)";
    }
    return value instanceof Double number
        ? BigDecimal.valueOf(number).round(new MathContext(5)).stripTrailingZeros().toPlainString()
        : Objects.toString(value, UNKNOWN);
  }

  private static String values(Object item) {
    return item instanceof Map<?, ?> fields
        ? fields.values().stream().map(String::valueOf).collect(Collectors.joining(" "))
        : item.toString();
  }

  private static String line(String label, Object text) {
    return String.format("%-14s%s", label, text);
  }
}
