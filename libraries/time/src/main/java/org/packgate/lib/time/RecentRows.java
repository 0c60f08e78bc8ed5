package org.packgate.lib.time;

import java.util.Arrays;
import org.packgate.api.sample.Sample;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Fingerprints of the last samples, which tell rows sent twice from a clock that was set back. */
final class RecentRows {
  private static final int KEPT = 128;

  private final int[] prints = new int[KEPT];
  private int next;

  void add(Sample sample) {
    prints[next] = print(sample);
    next = (next + 1) % KEPT;
  }

  boolean contains(Sample sample) {
    int wanted = print(sample);
    for (int print : prints) {
      if (print == wanted) {
        return true;
      }
    }
    return false;
  }

  void save(StateWriter out) {
    for (int i = 0; i < KEPT; i++) {
      out.putInt(prints[(next + i) % KEPT]);
    }
  }

  void restore(StateReader in) {
    Arrays.setAll(prints, i -> in.getInt());
    next = 0;
  }

  private static int print(Sample sample) {
    return (int)
        (mix(mix(mix(1, sample.timeSeconds()), sample.voltageVolts()), sample.currentAmps())
            >>> 32);
  }

  private static long mix(long hash, double value) {
    long mixed = hash ^ Double.doubleToLongBits(value);
    return (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L;
  }
}
