package org.packgate.lib.can;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A number within a frame. Decoding it allocates nothing. */
public final class Signal {
  /** How the bits are read. */
  public enum Type {
    UNSIGNED,
    SIGNED,
    FLOAT,
    DOUBLE
  }

  /** From the number in the frame to one in a unit. */
  public record Scaling(double factor, double offset, String unit) {}

  /** Raw values, both ends included. */
  record Range(long low, long high) {}

  private final String name;
  private final Bits bits;
  private final Scaling scaling;
  private final int bytesNeeded;
  // The rest stands further down a DBC file, so its reader sets it later.
  private Type type;
  private @Nullable Signal multiplexer;
  private Range[] pages = {};
  private Set<Long> unavailable = Set.of();

  Signal(String name, Bits bits, Type type, Scaling scaling) {
    this.name = name;
    this.bits = bits;
    this.type = type;
    this.scaling = scaling;
    bytesNeeded = bits.bytesNeeded();
  }

  void retype(Type newType) {
    type = newType;
  }

  void multiplexBy(Signal selector, List<Range> ranges) {
    multiplexer = selector;
    pages = ranges.toArray(Range[]::new);
  }

  void markUnavailable(Set<Long> raws) {
    unavailable = Set.copyOf(raws);
  }

  @Nullable Signal multiplexer() {
    return multiplexer;
  }

  public String name() {
    return name;
  }

  public Bits bits() {
    return bits;
  }

  public Type type() {
    return type;
  }

  public Scaling scaling() {
    return scaling;
  }

  /** The raw values that the DBC file describes with words such as "invalid" or "SNA". */
  public Set<Long> unavailable() {
    return unavailable;
  }

  /** When the signal is sent, such as {@code Page=2}; empty if in every frame. */
  public String condition() {
    return multiplexer == null
        ? ""
        : multiplexer.name
            + "="
            + Arrays.stream(pages)
                .map(page -> page.low() + (page.high() == page.low() ? "" : ".." + page.high()))
                .collect(Collectors.joining(" "));
  }

  /**
   * Whether a frame of its message is long enough, and on the right page. Ask this before reading.
   */
  public boolean isIn(Frame frame) {
    return frame.length() >= bytesNeeded && (multiplexer == null || isSelected(multiplexer, frame));
  }

  private boolean isSelected(Signal selector, Frame frame) {
    if (selector.isIn(frame)) {
      long page = selector.raw(frame);
      for (Range range : pages) {
        if (page >= range.low() && page <= range.high()) {
          return true;
        }
      }
    }
    return false;
  }

  /** The bits as they are, with no sign. */
  public long raw(Frame frame) {
    return bits.read(frame.data);
  }

  public double value(Frame frame) {
    return valueOf(raw(frame));
  }

  public double valueOf(long raw) {
    double number;
    if (type == Type.UNSIGNED) {
      number = raw >= 0 ? (double) raw : 0x1p64 + (double) raw;
    } else if (type == Type.SIGNED) {
      number = (double) signed(raw);
    } else {
      number = type == Type.FLOAT ? Float.intBitsToFloat((int) raw) : Double.longBitsToDouble(raw);
    }
    return number * scaling.factor() + scaling.offset();
  }

  /** The value in decimal, free of binary rounding; empty for a float that is not finite. */
  public String text(Frame frame) {
    long raw = raw(frame);
    if (!Double.isFinite(valueOf(raw))) {
      return "";
    }
    String number =
        switch (type) {
          case UNSIGNED -> Long.toUnsignedString(raw);
          case SIGNED -> Long.toString(signed(raw));
          case FLOAT -> Float.toString(Float.intBitsToFloat((int) raw));
          case DOUBLE -> Double.toString(Double.longBitsToDouble(raw));
        };
    return new BigDecimal(number)
        .multiply(BigDecimal.valueOf(scaling.factor()))
        .add(BigDecimal.valueOf(scaling.offset()))
        .stripTrailingZeros()
        .toPlainString();
  }

  private long signed(long raw) {
    int spare = Long.SIZE - bits.length();
    return (raw << spare) >> spare;
  }
}
