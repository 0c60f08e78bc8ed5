package org.packgate.calibration;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * One equation of the lattice: what was counted between two anchors, and how far the state of
 * charge moved.
 */
final class Stretch {
  private final double swing;
  private final double swingVariance;
  private final Tally count;

  /**
   * A key point in the high half and its signed charge, as a float, in the low: stretches are most
   * of the saved state.
   */
  private final long[] entries;

  private Stretch(double swing, double swingVariance, Tally count, long[] entries) {
    this.swing = swing;
    this.swingVariance = swingVariance;
    this.count = count;
    this.entries = entries;
  }

  static Stretch between(Mark from, Mark to, double[] byKey) {
    long[] entries =
        IntStream.range(0, byKey.length)
            .filter(key -> byKey[key] != 0)
            .mapToLong(
                key ->
                    ((long) key << Integer.SIZE)
                        | Integer.toUnsignedLong(Float.floatToIntBits((float) byKey[key])))
            .toArray();
    return new Stretch(
        to.fix().soc() - from.fix().soc(),
        to.fix().swingVariance(from.fix()),
        to.tally().since(from.tally()),
        entries);
  }

  Stretch withoutKeys() {
    return new Stretch(swing, swingVariance, count, new long[0]);
  }

  double swing() {
    return swing;
  }

  Tally count() {
    return count;
  }

  /** Of the equation, in rated capacities. */
  double sigma(double soh) {
    return Math.sqrt(soh * soh * swingVariance + count.noiseVariance());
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
    count.save(out.putDouble(swing).putDouble(swingVariance));
  }

  static Stretch restore(StateReader in) {
    long[] entries = LongStream.range(0, in.getInt()).map(i -> in.getLong()).toArray();
    return new Stretch(in.getDouble(), in.getDouble(), Tally.restore(in), entries);
  }
}
