package org.packgate.lib.fitting;

import java.util.Arrays;

/**
 * A log with the state of charge of each row.
 *
 * @param trust each row's weight, 1 unless the count of charge is in doubt there
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record SocTrack(CellLog log, double[] soc, double[] trust) {
  SocTrack part(int from, int to) {
    return new SocTrack(
        log.part(from, to), Arrays.copyOfRange(soc, from, to), Arrays.copyOfRange(trust, from, to));
  }

  double lowest() {
    return Arrays.stream(soc).min().orElseThrow();
  }

  double highest() {
    return Arrays.stream(soc).max().orElseThrow();
  }

  SocTrack shiftedBy(double change) {
    double[] shifted = soc.clone();
    for (int row = 0; row < shifted.length; row++) {
      shifted[row] += change;
    }
    return new SocTrack(log, shifted, trust);
  }
}
