package org.packgate.lib.telemetry;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Codes a list of whole numbers as its first, and how each change differs from a prediction: a
 * steady drift, plus a share of the change in an earlier list. Voltage follows current in that way.
 */
final class Steps {
  /** No number is further from zero, so no sum or product overflows. */
  static final long MOST = 1L << 44;

  private static final int GAIN_SHIFT = 6;
  private static final long MOST_GAIN = 1 << 16;
  private static final int MOST_ORDER = 20;

  /**
   * One way to code a list.
   *
   * @param guide the earlier list's place, from 1; 0 for none
   * @param style 0 if the misses are few and listed, else 1 more than their code's order
   */
  @SuppressWarnings("ArrayRecordComponent") // Plans are never compared for equality.
  private record Plan(long drift, int guide, long gain, long[] misses, int style, int bits) {}

  private Steps() {}

  /** Writes the list in the fewest bits that it finds. Its length is not written. */
  static void write(BitWriter out, long[] values, List<long[]> earlier) {
    out.signed(values[0]);
    if (values.length == 1) {
      return;
    }
    long[] changes = changes(values);
    Plan best = plan(changes, 0, 0, 0, changes);
    long[] sorted = changes.clone();
    Arrays.sort(sorted);
    best = better(best, plan(changes, sorted[sorted.length / 2], 0, 0, changes));
    for (int place = 1; place <= earlier.size(); place++) {
      if (earlier.get(place - 1).length == values.length) {
        long[] guide = changes(earlier.get(place - 1));
        best = better(best, plan(changes, 0, place, gain(changes, guide), guide));
        best = better(best, plan(changes, 0, place, 1 << GAIN_SHIFT, guide));
      }
    }
    out.signed(best.drift());
    out.unsigned(best.guide());
    if (best.guide() > 0) {
      out.signed(best.gain());
    }
    out.unsigned(best.style());
    if (best.style() > 0) {
      for (long miss : best.misses()) {
        out.unsigned(miss, best.style() - 1);
      }
    } else {
      listMisses(best.misses(), out::unsigned);
    }
  }

  static long[] read(BitReader in, int length, List<long[]> earlier) throws IOException {
    long[] values = new long[length];
    values[0] = in.signed();
    if (length == 1) {
      return values;
    }
    long drift = in.signed();
    int place = in.upTo(earlier.size(), "guide");
    long[] guide = place == 0 ? new long[length] : earlier.get(place - 1);
    if (guide.length != length) {
      throw new IOException("a column in it follows one of another length");
    }
    long gain = place == 0 ? 0 : in.signed();
    long[] misses = readMisses(in, length - 1);
    for (int i = 1; i < length; i++) {
      values[i] =
          values[i - 1]
              + predicted(drift, gain, guide[i] - guide[i - 1])
              + BitReader.unfold(misses[i - 1]);
    }
    return values;
  }

  private static long[] readMisses(BitReader in, int count) throws IOException {
    long[] misses = new long[count];
    int style = in.upTo(MOST_ORDER + 1, "style");
    if (style > 0) {
      for (int i = 0; i < count; i++) {
        misses[i] = in.unsigned(style - 1);
      }
      return misses;
    }
    int next = 0;
    for (int left = in.upTo(count, "count of misses"); left > 0; left--) {
      next += in.upTo(count - next - 1, "place of a miss");
      misses[next++] = in.unsigned(0) + 1;
    }
    return misses;
  }

  /** How many misses are not zero; then for each, the zeros before it and itself less one. */
  private static void listMisses(long[] misses, LongConsumer numbers) {
    numbers.accept(Arrays.stream(misses).filter(miss -> miss != 0).count());
    int zeros = 0;
    for (long miss : misses) {
      if (miss == 0) {
        zeros++;
      } else {
        numbers.accept(zeros);
        numbers.accept(miss - 1);
        zeros = 0;
      }
    }
  }

  private static Plan plan(long[] changes, long drift, int place, long gain, long[] guide) {
    long[] misses = new long[changes.length];
    Arrays.setAll(misses, i -> BitWriter.fold(changes[i] - predicted(drift, gain, guide[i])));
    int[] listed = {BitWriter.length(0, 0)};
    listMisses(misses, number -> listed[0] += BitWriter.length(number, 0));
    int style = 0;
    int fewest = listed[0];
    // From here on a higher order cannot win, since each miss takes more bits than the order.
    for (int order = 0; order <= MOST_ORDER && order * misses.length < fewest; order++) {
      int bits = BitWriter.length(order + 1, 0);
      for (long miss : misses) {
        bits += BitWriter.length(miss, order);
      }
      if (bits < fewest) {
        fewest = bits;
        style = order + 1;
      }
    }
    int head =
        BitWriter.length(BitWriter.fold(drift), 0)
            + BitWriter.length(place, 0)
            + (place > 0 ? BitWriter.length(BitWriter.fold(gain), 0) : 0);
    return new Plan(drift, place, gain, misses, style, head + fewest);
  }

  private static Plan better(Plan one, Plan other) {
    return other.bits() < one.bits() ? other : one;
  }

  /** By least squares. */
  private static long gain(long[] changes, long[] guide) {
    double together = 0;
    double alone = 0;
    for (int i = 0; i < changes.length; i++) {
      together += (double) changes[i] * guide[i];
      alone += (double) guide[i] * guide[i];
    }
    return alone == 0
        ? 0
        : Math.max(
            -MOST_GAIN, Math.min(MOST_GAIN, Math.round(Math.scalb(together / alone, GAIN_SHIFT))));
  }

  private static long predicted(long drift, long gain, long guideChange) {
    return drift + ((gain * guideChange + (1 << (GAIN_SHIFT - 1))) >> GAIN_SHIFT);
  }

  private static long[] changes(long[] values) {
    long[] changes = new long[values.length - 1];
    Arrays.setAll(changes, i -> values[i + 1] - values[i]);
    return changes;
  }
}
