package org.packgate.uplink.mqtt.telemetry;

import org.packgate.api.sample.Sample;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Picks one sample in each period. */
final class Pacer {
  private double slotSeconds = Double.NaN;

  /** Takes a yes as done. */
  boolean isDue(Sample sample, double period) {
    double now = sample.elapsedSeconds();
    double late = now - (slotSeconds + period);
    if (Double.isNaN(late) || late >= 1 || late < -period - 1) {
      slotSeconds = now;
      return true;
    }
    // The sample nearest to the second takes it, so that jitter neither doubles nor skips one.
    if (late < -Math.min(sample.intervalSeconds() + sample.gapSeconds(), 1) / 2) {
      return false;
    }
    slotSeconds += period;
    return true;
  }

  /** Makes the next sample due. */
  void reset() {
    slotSeconds = Double.NaN;
  }

  void save(StateWriter out) {
    out.putDouble(slotSeconds);
  }

  void restore(StateReader in) {
    slotSeconds = in.getDouble();
  }
}
