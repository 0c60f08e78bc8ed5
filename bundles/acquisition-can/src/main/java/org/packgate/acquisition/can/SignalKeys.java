package org.packgate.acquisition.can;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.packgate.api.sample.Readings;
import org.packgate.lib.can.Dbc;
import org.packgate.lib.can.Signal;
import org.packgate.lib.text.Spelling;

/** Reads the keys of one quantity, such as {@code current} and {@code current.positive}. */
final class SignalKeys {
  private final Quantity quantity;
  private final Map<String, String> keys;
  private final List<Dbc> files;

  /** A name is looked for in each of the files in turn. */
  SignalKeys(Quantity quantity, Map<String, String> keys, List<Dbc> files) {
    this.quantity = quantity;
    this.keys = keys;
    this.files = files;
  }

  static List<String> items(String list) {
    return Arrays.stream(list.split("[,;\\s]+", -1)).filter(item -> !item.isEmpty()).toList();
  }

  Mapped read() {
    List<Dbc.Entry> entries =
        items(keys.getOrDefault(quantity.key(), "")).stream()
            .flatMap(name -> signals(name).stream())
            .toList();
    int most = quantity.isList() ? Readings.LIMIT : 1;
    if (entries.isEmpty() || entries.size() > most) {
      throw new WrongKeyException(
          quantity.key(),
          "names " + entries.size() + " signals; give " + (most == 1 ? "one" : "1 to " + most));
    }
    Tap.Index index = index(entries);
    List<Tap> taps = new ArrayList<>();
    for (Dbc.Entry entry : entries) {
      Conversion conversion = conversion(entry.signal());
      taps.add(
          new Tap(
              quantity,
              entry,
              conversion,
              sentinels(entry.signal(), conversion),
              taps.size(),
              index));
    }
    return new Mapped(
        List.copyOf(taps),
        (int) number("count", entries.size(), 1, index == null ? entries.size() : most),
        number("stale", quantity.staleSeconds, 0.1, 3600),
        number("period", entries.get(0).message().periodSeconds(), 0.0001, 60));
  }

  private List<Dbc.Entry> signals(String name) {
    List<Dbc.Entry> found = find(name);
    if (quantity.isList() && name.contains("*")) {
      // Only digits, so that Cell_* does not take Cell_1_Invalid for a cell.
      String letters = name.substring(name.indexOf('.') + 1).replaceAll("[*\\d]", "");
      found =
          found.stream()
              .filter(
                  entry -> entry.signal().name().replaceAll("\\d", "").equalsIgnoreCase(letters))
              .sorted(Comparator.comparing(entry -> padded(entry.signal().name())))
              .toList();
      if (found.isEmpty()) {
        throw new WrongKeyException(
            quantity.key(), "has \"" + name + "\", which fits no signal; a * stands for a number");
      }
    } else if (found.size() > 1) {
      throw new WrongKeyException(
          quantity.key(),
          "fits several signals; write one of "
              + found.stream().limit(5).map(Dbc.Entry::fullName).collect(Collectors.joining(", ")));
    }
    return found;
  }

  /** Sorts cell 2 before cell 10. */
  private static String padded(String name) {
    return Pattern.compile("\\d+")
        .matcher(name)
        .replaceAll(
            digits -> "0".repeat(Math.max(0, 9 - digits.group().length())) + digits.group());
  }

  private List<Dbc.Entry> find(String name) {
    String problem = "";
    for (Dbc file : files) {
      try {
        return file.find(name);
      } catch (IllegalArgumentException e) {
        problem = problem.isEmpty() ? String.valueOf(e.getMessage()) : problem;
      }
    }
    throw new WrongKeyException(quantity.key(), "cannot be used: " + problem);
  }

  private Tap.@Nullable Index index(List<Dbc.Entry> entries) {
    String name = text("index");
    if (name.isEmpty()) {
      return null;
    }
    if (text("count").isEmpty()) {
      throw wrong("index", "needs " + quantity.key() + ".count, the number of " + quantity.key());
    }
    if (entries.stream().map(entry -> entry.message().id()).distinct().count() > 1) {
      throw wrong("index", "needs all of " + quantity.key() + " in one message");
    }
    Signal signal;
    try {
      signal = new Dbc(List.of(entries.get(0).message())).find(name).get(0).signal();
    } catch (IllegalArgumentException e) {
      throw wrong(
          "index",
          "must be in the message "
              + entries.get(0).message().name()
              + ", where "
              + e.getMessage());
    }
    return new Tap.Index(signal, (int) number("first", 0, 0, 1e6), entries.size());
  }

  private Conversion conversion(Signal signal) {
    Conversion byUnit =
        text("scale").isEmpty() ? Conversion.from(signal.scaling().unit()) : Conversion.NONE;
    Conversion conversion =
        new Conversion(
            number("scale", byUnit.scale(), -1e9, 1e9),
            byUnit.offset() + number("offset", 0, -1e9, 1e9));
    if (conversion.scale() == 0) {
      throw wrong("scale", "would make every reading the same");
    }
    return switch (text("positive").toLowerCase(Locale.ROOT)) {
      case "", "charging", "charge" -> conversion;
      case "discharging", "discharge" -> conversion.negated();
      default ->
          throw wrong(
              "positive",
              "is not known; "
                  + Spelling.hint(text("positive"), List.of("charging", "discharging")));
    };
  }

  private Sentinels sentinels(Signal signal, Conversion conversion) {
    double top = conversion.apply(signal.valueOf(-1L >>> (Long.SIZE - signal.bits().length())));
    try {
      return new Sentinels(
          signal, text("invalid"), quantity == Quantity.SOC && Math.abs(top - 100) < 1);
    } catch (IllegalArgumentException e) {
      throw wrong("invalid", String.valueOf(e.getMessage()));
    }
  }

  private String text(String option) {
    return keys.getOrDefault(quantity.key() + "." + option, "");
  }

  private double number(String option, double fallback, double least, double most) {
    String text = text(option);
    if (text.isEmpty()) {
      return fallback;
    }
    boolean thousands = text.matches("-?[1-9]\\d{0,2},\\d{3}");
    double value =
        !thousands && text.matches("[-+]?\\d*[.,]?\\d+([eE][-+]?\\d+)?")
            ? Double.parseDouble(text.replace(',', '.'))
            : Double.NaN;
    if (!(value >= least && value <= most)) {
      throw wrong(option, "is not a number from " + plain(least) + " to " + plain(most));
    }
    return value;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private WrongKeyException wrong(String option, String problem) {
    return new WrongKeyException(quantity.key() + "." + option, problem);
  }
}
