package org.packgate.uplink.gprs;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * Every time that the driver keeps, in milliseconds.
 *
 * @param reply for a command that needs no network
 * @param retry between two askings of a module that is not ready
 * @param startUp for the module to answer, and again for its SIM to be readable
 * @param network for registration, and for each command that waits on the network
 * @param silentPeer for any sent byte to be acknowledged
 * @param linger for the last bytes of a closed socket to leave
 * @param doze quiet after which the module may have fallen asleep
 * @param wake for it to wake
 * @param survey between looks at signal and registration
 * @param parkedSurvey the same while it may sleep
 * @param resetPause the least between two restarts that the driver orders
 */
record Limits(
    long reply,
    long retry,
    long startUp,
    long network,
    long silentPeer,
    long linger,
    long doze,
    long wake,
    long survey,
    long parkedSurvey,
    long resetPause) {
  /** The manual allows AT+CIICR 85 s, the longest of the commands in use, and sleep after 5 s. */
  static final Limits SIM800 =
      new Limits(5000, 1000, 20_000, 90_000, 60_000, 2000, 4000, 150, 30_000, 1_800_000, 900_000);

  /** Starting, the SIM; then registering, shutting, attaching, activating and connecting. */
  Duration wholeConnect() {
    return Duration.ofMillis(2 * startUp + 5 * network);
  }

  /** The monotonic clock that these are measured on. */
  static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
