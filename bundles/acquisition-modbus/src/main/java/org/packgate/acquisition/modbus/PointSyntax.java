package org.packgate.acquisition.modbus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.text.Spelling;

/**
 * Reads a register's description, such as {@code holding 0x20 u16 scale=0.001 count=16}. A mistake
 * is an {@link IllegalArgumentException} whose message follows the key and its value.
 */
final class PointSyntax {
  static final int MOST_POINTS = 1000;

  private static final int ADDRESSES = 0x10000;
  private static final List<String> OPTIONS =
      List.of("scale", "offset", "count", "step", "words", "invalid", "unit");

  private PointSyntax() {}

  /** Series between semicolons are joined. */
  static List<Point> parse(String text, int unit) {
    List<Point> points = new ArrayList<>();
    for (String series : text.toLowerCase(Locale.ROOT).split(";", -1)) {
      String spaced = series.replaceAll("\\h+", " ").strip().replaceAll(" ?([=|]) ?", "$1");
      if (!spaced.isEmpty()) {
        points.addAll(series(List.of(spaced.split(",? ", -1)), unit));
      }
      if (points.size() > MOST_POINTS) {
        throw new IllegalArgumentException("has more than " + MOST_POINTS + " values");
      }
    }
    return points;
  }

  private static List<Point> series(List<String> words, int usualUnit) {
    if (words.size() < 3) {
      throw new IllegalArgumentException(
          "needs a table, an address and a type, as in: holding 256 u16 scale=0.1");
    }
    boolean input = oneOf(words.get(0), List.of("holding", "input")).equals("input");
    int address = (int) whole("the address", words.get(1), 0, ADDRESSES - 1);
    Encoding encoding =
        Encoding.valueOf(
            oneOf(words.get(2), List.of("u16", "s16", "u32", "s32", "f32"))
                .toUpperCase(Locale.ROOT));
    Map<String, String> options = options(words.subList(3, words.size()));
    int width = encoding.registers;
    int count = (int) whole("count", options.getOrDefault("count", "1"), 1, MOST_POINTS);
    int step = (int) whole("step", options.getOrDefault("step", "" + width), width, ADDRESSES - 1);
    int unit = (int) whole("unit", options.getOrDefault("unit", "" + usualUnit), 0, 255);
    boolean lowFirst =
        oneOf(options.getOrDefault("words", "big"), List.of("big", "little")).equals("little");
    double scale = decimal("scale", options.getOrDefault("scale", "1"));
    double offset = decimal("offset", options.getOrDefault("offset", "0"));
    if (scale == 0) {
      throw new IllegalArgumentException("has a scale of 0");
    }
    if (address + (count - 1) * step + width > ADDRESSES) {
      throw new IllegalArgumentException("runs past the last address, 65535");
    }
    Set<Long> invalid = invalid(options.get("invalid"), encoding);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Point(
                    new Span(unit, input, address + i * step, width),
                    encoding,
                    lowFirst,
                    scale,
                    offset,
                    invalid))
        .toList();
  }

  private static Map<String, String> options(List<String> words) {
    Map<String, String> options = new HashMap<>();
    for (String word : words) {
      String[] parts = word.split("=", 2);
      if (parts.length < 2) {
        throw new IllegalArgumentException(
            "has \"" + word + "\" where an option such as scale=0.1 belongs");
      }
      if (options.put(oneOf(parts[0], OPTIONS), parts[1]) != null) {
        throw new IllegalArgumentException("has " + parts[0] + " twice");
      }
    }
    return options;
  }

  private static Set<Long> invalid(@Nullable String text, Encoding encoding) {
    Set<Long> patterns = new HashSet<>(encoding.notAvailable);
    if (text != null) {
      for (String value : text.split("[|,]", -1)) {
        long bits =
            encoding == Encoding.F32 && !value.startsWith("0x")
                ? Float.floatToIntBits((float) decimal("invalid", value))
                : whole("invalid", value, -(encoding.mask() + 1) / 2, encoding.mask());
        patterns.add(bits & encoding.mask());
      }
    }
    return patterns;
  }

  private static String oneOf(String word, List<String> known) {
    if (!known.contains(word)) {
      throw new IllegalArgumentException("has \"" + word + "\"; " + Spelling.hint(word, known));
    }
    return word;
  }

  /** A leading zero does not make it octal: manuals pad their addresses. */
  private static long whole(String what, String text, long least, long most) {
    if (text.matches("-?\\d{1,12}|0x\\p{XDigit}{1,12}")) {
      long value =
          text.startsWith("0x") ? Long.parseLong(text.substring(2), 16) : Long.parseLong(text);
      if (value >= least && value <= most) {
        return value;
      }
    }
    throw new IllegalArgumentException(
        "has \"" + text + "\" for " + what + ", not a whole number from " + least + " to " + most);
  }

  private static double decimal(String what, String text) {
    boolean couldBeThousands = text.matches("[-+]?[1-9]\\d{0,2},\\d{3}");
    if (couldBeThousands
        || !text.matches("[-+]?(\\d{1,20}|\\d{0,20}[.,]\\d{1,20})(e[-+]?\\d{1,2})?")) {
      throw new IllegalArgumentException(
          "has \"" + text + "\" for " + what + ", not a number such as 0.01");
    }
    return Double.parseDouble(text.replace(',', '.'));
  }
}
