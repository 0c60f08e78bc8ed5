package org.packgate.acquisition.simulator;

import java.util.SplittableRandom;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Seeded random numbers whose state can be saved, which the JDK's generators do not allow. Each
 * draw is the first of a fresh generator, so the state is a counter.
 */
final class Dice {
  private long counter;

  /** The same seed gives unrelated numbers for each purpose. */
  Dice(long seed, String purpose) {
    counter = new SplittableRandom(seed).nextLong() ^ ((long) purpose.hashCode() << 32);
  }

  double between(double low, double high) {
    return low + (high - low) * (bits() >>> 11) * 0x1p-53;
  }

  /** Nearly normal, with a standard deviation of 1: a sum of four, so never beyond 3.5. */
  double normal() {
    long bits = bits();
    long sum =
        (bits & 0xFFFF) + ((bits >>> 16) & 0xFFFF) + ((bits >>> 32) & 0xFFFF) + (bits >>> 48);
    return (sum / 65535.0 - 2) * Math.sqrt(3);
  }

  private long bits() {
    return new SplittableRandom(counter++).nextLong();
  }

  void save(StateWriter state) {
    state.putLong(counter);
  }

  void restore(StateReader state) {
    counter = state.getLong();
  }
}
