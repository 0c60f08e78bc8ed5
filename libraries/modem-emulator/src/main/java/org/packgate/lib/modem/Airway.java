package org.packgate.lib.modem;

import java.time.Duration;

/** One direction of the radio link: packets queue for its speed, then take half a round trip. */
final class Airway {
  private static final int HEADER_BYTES = 40;
  private final int bitsPerSecond;
  private final long delayNanos;
  private long freeNanos = System.nanoTime();

  Airway(int bitsPerSecond, Duration roundTrip) {
    this.bitsPerSecond = bitsPerSecond;
    delayNanos = roundTrip.toNanos() / 2;
  }

  /** When a packet that is handed over now arrives, by {@link System#nanoTime}. */
  long arrival(int payloadBytes) {
    freeNanos =
        Math.max(freeNanos, System.nanoTime())
            + (payloadBytes + HEADER_BYTES) * 8_000_000_000L / bitsPerSecond;
    return freeNanos + delayNanos;
  }
}
