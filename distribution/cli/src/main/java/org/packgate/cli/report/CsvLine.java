package org.packgate.cli.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.StringJoiner;

/** A line of CSV in which text stays text, also in a spreadsheet. */
public final class CsvLine {
  private final StringJoiner fields = new StringJoiner(",");

  public CsvLine text(String text) {
    String inert = startsFormula(text) ? "'" + text : text;
    fields.add(
        inert.chars().anyMatch(letter -> ",\"\r\n".indexOf(letter) >= 0)
            ? '"' + inert.replace("\"", "\"\"") + '"'
            : inert);
    return this;
  }

  /** A path that would be read as a formula is written from {@code ./}, and so is the same path. */
  public CsvLine path(Path path) {
    return text((startsFormula(path.toString()) ? "./" : "") + path);
  }

  /** Empty unless the value is finite. */
  public CsvLine number(double value, int decimals) {
    fields.add(
        Double.isFinite(value)
            ? BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString()
            : "");
    return this;
  }

  @Override
  public String toString() {
    return fields.toString();
  }

  private static boolean startsFormula(String text) {
    return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0;
  }
}
