package org.packgate.uplink.mqtt.clock;

/** The box's clocks. */
public interface Clocks {
  /**
   * A stretch over which the monotonic clock misses no time.
   *
   * @param boot names the boot
   * @param sleptSeconds how long the box has been suspended since
   */
  record Epoch(String boot, double sleptSeconds) {
    boolean continues(Epoch earlier) {
      return boot.equals(earlier.boot) && Math.abs(sleptSeconds - earlier.sleptSeconds) < 2;
    }
  }

  /** The clock that stamps live samples. */
  double monotonicSeconds();

  /** The system's Unix time; NaN if it is plainly unset. */
  double systemSeconds();

  /** Unix time by a bearer's network, or NaN. */
  double networkSeconds();

  Epoch epoch();

  /** Whether the samples come from a log or the simulator, which bring their own times. */
  boolean isPlayback();
}
