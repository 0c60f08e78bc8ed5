package org.packgate.uplink.mqtt.telemetry;

import org.packgate.api.sample.Sample;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Picks the samples that become records: one a second while the pack is in use, few while parked.
 */
public final class Pacer {
  /** Above a cheap sensor's offset, and below an overnight charge. */
  private static final double IN_USE_C_RATE = 0.02;

  /** A stop shorter than this is part of the drive. */
  private static final double LONGEST_STOP_SECONDS = 600;

  private final double inUseAmps;
  private final double parkedSeconds;
  private double activeSeconds = Double.NaN;
  private double slotSeconds = Double.NaN;

  public Pacer(double ratedAmpHours, double parkedSeconds) {
    this.inUseAmps = IN_USE_C_RATE * ratedAmpHours;
    this.parkedSeconds = parkedSeconds;
  }

  /** Takes a yes as done. */
  public boolean isDue(Sample sample) {
    double now = sample.elapsedSeconds();
    // A first start counts as use, so that whoever installs the box sees it work.
    if (!(now >= activeSeconds) || Math.abs(sample.currentAmps()) > inUseAmps) {
      activeSeconds = now;
    }
    double period = now - activeSeconds <= LONGEST_STOP_SECONDS ? 1 : parkedSeconds;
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

  public void save(StateWriter out) {
    out.putDouble(activeSeconds).putDouble(slotSeconds);
  }

  public void restore(StateReader in) {
    activeSeconds = in.getDouble();
    slotSeconds = in.getDouble();
  }
}
