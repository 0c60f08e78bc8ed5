package org.packgate.acquisition.can;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.packgate.lib.can.Signal;

/** The values with which a signal says that it has no reading. */
final class Sentinels {
  /** A narrower signal is a state, in which every value may have a meaning. */
  private static final int LEAST_BITS = 6;

  private static final double ROUNDING = 1e-6;

  private record Span(boolean raw, double low, double high) {}

  private final Signal signal;
  private final List<Span> spans = new ArrayList<>();

  /**
   * Takes those of the DBC file, the ends of the raw range, and the user's.
   *
   * @param listed {@code none}, or values and ranges: decimal as decoded, hex as raw bits
   * @param topIsReading whether the highest raw value is a true reading, as 255 for 100 % is
   */
  Sentinels(Signal signal, String listed, boolean topIsReading) {
    this.signal = signal;
    if (listed.equalsIgnoreCase("none")) {
      return;
    }
    signal.unavailable().forEach(this::addRaw);
    long ones = -1L >>> (Long.SIZE - signal.bits().length());
    if (signal.bits().length() >= LEAST_BITS && !topIsReading) {
      if (signal.type() == Signal.Type.UNSIGNED) {
        addRaw(ones);
      } else if (signal.type() == Signal.Type.SIGNED) {
        addRaw(ones >>> 1);
        addRaw((ones >>> 1) + 1);
      }
    }
    if (listed.matches(".*\\d,\\d++(?![xX]).*")) {
      throw new IllegalArgumentException(
          "is ambiguous; write a decimal point, or a space after each comma");
    }
    SignalKeys.items(listed).forEach(item -> spans.add(span(item)));
  }

  private void addRaw(long raw) {
    spans.add(new Span(true, (double) raw, (double) raw));
  }

  private static Span span(String item) {
    String[] ends = item.toLowerCase(Locale.ROOT).split("\\.\\.", 2);
    String last = ends[ends.length - 1];
    try {
      Span span =
          ends[0].startsWith("0x")
              ? new Span(true, Long.decode(ends[0]).doubleValue(), Long.decode(last).doubleValue())
              : new Span(
                  false,
                  new BigDecimal(ends[0]).doubleValue() - ROUNDING,
                  new BigDecimal(last).doubleValue() + ROUNDING);
      if (span.low() > span.high()) {
        throw new IllegalArgumentException("has \"" + item + "\"; put the lower end first");
      }
      return span;
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "has \"" + item + "\", which is not like 511.5, 0..1 or 0xFFFD..0xFFFF", e);
    }
  }

  boolean include(long raw) {
    for (int i = 0; i < spans.size(); i++) {
      Span span = spans.get(i);
      double value = span.raw() ? (double) raw : signal.valueOf(raw);
      if (value >= span.low() && value <= span.high()) {
        return true;
      }
    }
    return false;
  }
}
