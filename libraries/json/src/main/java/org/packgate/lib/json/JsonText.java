package org.packgate.lib.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes JSON for people to read: a member a line, and a list of numbers on one line. */
public final class JsonText {
  private static final int MOST_DECIMALS = 12;

  private JsonText() {}

  /** Takes maps, lists, strings, finite numbers, and arrays of doubles in one or two dimensions. */
  public static String of(Map<String, ?> document) {
    return value(document, "") + "\n";
  }

  /** The shortest text that reads back as the same number. */
  public static String number(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(exact.scale()) > MOST_DECIMALS ? exact.toString() : exact.toPlainString();
  }

  private static String value(Object value, String indent) {
    String inner = indent + "  ";
    if (value instanceof Map<?, ?> map) {
      return block(
          "{",
          map.entrySet().stream()
              .map(
                  member -> value(member.getKey(), inner) + ": " + value(member.getValue(), inner)),
          indent,
          "}");
    }
    if (value instanceof List<?> list) {
      return list.isEmpty()
          ? "[]"
          : block("[", list.stream().map(item -> value(item, inner)), indent, "]");
    }
    if (value instanceof double[][] rows) {
      return value(Arrays.asList(rows), indent);
    }
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers)
          .mapToObj(JsonText::number)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Number number) {
      return number(number.doubleValue());
    }
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(value.toString())) + '"';
  }

  private static String block(String open, Stream<String> lines, String indent, String close) {
    return lines.collect(
        Collectors.joining(",\n  " + indent, open + "\n  " + indent, "\n" + indent + close));
  }
}
