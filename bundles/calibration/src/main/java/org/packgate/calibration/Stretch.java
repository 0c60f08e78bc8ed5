package org.packgate.calibration;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** One equation of the lattice: what was counted between two anchors. */
final class Stretch {
  /** A key point with a smaller share of the charge is left in the remainder. */
  private static final double LEAST_SHARE = 0.01;

  private final Fix from;
  private final Fix to;
  private final Tally count;

  /**
   * A key point in the high half and its signed charge, as a float, in the low: stretches are most
   * of the saved state.
   */
  private final long[] entries;

  private Stretch(Fix from, Fix to, Tally count, long[] entries) {
    this.from = from;
    this.to = to;
    this.count = count;
    this.entries = entries;
  }

  static Stretch between(Mark from, Mark to, double[] byKey) {
    Tally count = to.tally().since(from.tally());
    long[] entries =
        IntStream.range(0, byKey.length)
            .filter(key -> Math.abs(byKey[key]) > LEAST_SHARE * count.moved())
            .mapToLong(
                key ->
                    ((long) key << Integer.SIZE)
                        | Integer.toUnsignedLong(Float.floatToIntBits((float) byKey[key])))
            .toArray();
    return new Stretch(from.fix(), to.fix(), count, entries);
  }

  Stretch withoutKeys() {
    return new Stretch(from, to, count, new long[0]);
  }

  Fix from() {
    return from;
  }

  Fix to() {
    return to;
  }

  double swing() {
    return to.soc() - from.soc();
  }

  Tally count() {
    return count;
  }

  /** The signed charge at each of so many key points. */
  double[] byKey(int keys) {
    double[] charges = new double[keys];
    for (long entry : entries) {
      charges[(int) (entry >> Integer.SIZE)] = Float.intBitsToFloat((int) entry);
    }
    return charges;
  }

  void save(StateWriter out) {
    out.putInt(entries.length);
    Arrays.stream(entries).forEach(out::putLong);
    from.save(out);
    to.save(out);
    count.save(out);
  }

  static Stretch restore(StateReader in) {
    long[] entries = LongStream.range(0, in.getInt()).map(i -> in.getLong()).toArray();
    return new Stretch(Fix.restore(in), Fix.restore(in), Tally.restore(in), entries);
  }
}
