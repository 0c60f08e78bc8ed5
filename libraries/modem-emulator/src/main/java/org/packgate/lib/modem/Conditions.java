package org.packgate.lib.modem;

import java.time.Duration;

/**
 * The network around an emulated modem.
 *
 * @param pace scales the module's own delays, such as starting and falling asleep; 1 is lifelike
 */
public record Conditions(
    int upBitsPerSecond, int downBitsPerSecond, Duration roundTrip, double pace) {
  /** One timeslot each way, in a busy cell. */
  public static final Conditions GPRS = new Conditions(15_000, 15_000, Duration.ofSeconds(1), 1);

  /** For tests that are not about speed. */
  public static final Conditions QUICK =
      new Conditions(4_000_000, 4_000_000, Duration.ofMillis(2), 0.02);

  public Conditions atPace(double other) {
    return new Conditions(upBitsPerSecond, downBitsPerSecond, roundTrip, other);
  }
}
