package org.packgate.dashboard;

import java.math.BigDecimal;
import java.util.StringJoiner;

/** Writes Prometheus's text format, version 0.0.4. A metric's values must be given together. */
final class Exposition {
  static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private final StringBuilder text = new StringBuilder();
  private String family = "";

  /**
   * Adds a value, unless it is unknown. A name that ends in {@code _total} is a counter's.
   *
   * @param labels names and values in turn
   */
  void add(String name, String help, double value, String... labels) {
    if (!Double.isFinite(value)) {
      return;
    }
    String full = "packgate_" + name;
    if (!family.equals(name)) {
      family = name;
      text.append("# HELP ").append(full).append(' ').append(help).append('\n');
      text.append("# TYPE ")
          .append(full)
          .append(name.endsWith("_total") ? " counter\n" : " gauge\n");
    }
    StringJoiner pairs = new StringJoiner(",", "{", "}").setEmptyValue("");
    for (int i = 0; i < labels.length; i += 2) {
      pairs.add(
          labels[i]
              + "=\""
              + labels[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n")
              + '"');
    }
    text.append(full)
        .append(pairs)
        .append(' ')
        .append(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
        .append('\n');
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
