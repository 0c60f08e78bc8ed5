package org.packgate.core.pipeline;

import org.packgate.api.sample.Sample;

/** The values that battery systems send, with all bits set, until they have measured. */
final class Sentinels {
  private Sentinels() {}

  /**
   * Sources drop their own; this catches those in a log. A true reading lost to it is one sample's.
   */
  static Sample without(Sample sample) {
    double volts = sample.voltageVolts();
    double amps = Math.abs(sample.currentAmps());
    boolean noVolts = volts == 511.5 || volts == 6553.5;
    boolean noAmps = amps == 511.5 || amps == 5734.3 || amps == 6553.5;
    if (!noVolts && !noAmps) {
      return sample;
    }
    return sample.toBuilder()
        .voltageVolts(noVolts ? Double.NaN : volts)
        .currentAmps(noAmps ? Double.NaN : sample.currentAmps())
        .build()
        .timed(sample.intervalSeconds(), sample.gapSeconds(), sample.elapsedSeconds());
  }
}
