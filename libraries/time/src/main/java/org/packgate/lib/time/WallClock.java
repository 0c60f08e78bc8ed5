package org.packgate.lib.time;

/** The time of day. A box with no clock of its own starts in 1970, or when its image was made. */
public final class WallClock {
  /** The start of 2026, before which there was no Packgate. */
  private static final double EARLIEST_UNIX_SECONDS = 1_767_225_600;

  /** The start of 2069, where a modem's unset two-digit year may land. */
  private static final double LATEST_UNIX_SECONDS = 3_124_224_000.0;

  private WallClock() {}

  /** NaN while the system's clock is plainly unset. */
  public static double unixSeconds() {
    return plausible(System.currentTimeMillis() / 1000.0);
  }

  /** The time, or NaN if it is what an unset clock shows. */
  public static double plausible(double unixSeconds) {
    return unixSeconds >= EARLIEST_UNIX_SECONDS && unixSeconds < LATEST_UNIX_SECONDS
        ? unixSeconds
        : Double.NaN;
  }
}
