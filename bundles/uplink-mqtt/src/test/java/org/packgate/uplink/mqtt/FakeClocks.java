package org.packgate.uplink.mqtt;

import org.packgate.uplink.mqtt.clock.Clocks;

/** Clocks that a test sets. */
public final class FakeClocks implements Clocks {
  public volatile double monotonic;
  public volatile double system = Double.NaN;
  public volatile double network = Double.NaN;
  public volatile Epoch epoch = new Epoch("first", 0);
  public volatile boolean playback;

  @Override
  public double monotonicSeconds() {
    return monotonic;
  }

  @Override
  public double systemSeconds() {
    return system;
  }

  @Override
  public double networkSeconds() {
    return network;
  }

  @Override
  public Epoch epoch() {
    return epoch;
  }

  @Override
  public boolean isPlayback() {
    return playback;
  }
}
