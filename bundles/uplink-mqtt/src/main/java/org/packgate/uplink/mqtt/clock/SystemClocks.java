package org.packgate.uplink.mqtt.clock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** The clocks of a Linux box. */
public final class SystemClocks implements Clocks {
  /**
   * The start of 2026. A box with no clock of its own starts in 1970, or when its image was made.
   */
  private static final double EARLIEST_UNIX_SECONDS = 1_767_225_600;

  /** The start of 2069, where a modem's unset two-digit year may land. */
  private static final double LATEST_UNIX_SECONDS = 3_124_224_000.0;

  private final DoubleSupplier network;
  private final BooleanSupplier playback;
  private final String ownRun = "run " + System.nanoTime() + " " + System.currentTimeMillis();

  public SystemClocks(DoubleSupplier network, BooleanSupplier playback) {
    this.network = network;
    this.playback = playback;
  }

  @Override
  public double monotonicSeconds() {
    return System.nanoTime() / 1e9;
  }

  @Override
  public double systemSeconds() {
    return plausible(System.currentTimeMillis() / 1000.0);
  }

  @Override
  public double networkSeconds() {
    return plausible(network.getAsDouble());
  }

  @Override
  public boolean isPlayback() {
    return playback.getAsBoolean();
  }

  @Override
  public Epoch epoch() {
    try {
      // Unlike the monotonic clock, the uptime counts a suspension.
      String uptime = Files.readString(Path.of("/proc/uptime"));
      double slept =
          Double.parseDouble(uptime.substring(0, uptime.indexOf(' '))) - monotonicSeconds();
      return new Epoch(Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip(), slept);
    } catch (IOException | RuntimeException e) {
      // With no proof of the same boot, nothing from before this start is dated.
      return new Epoch(ownRun, 0);
    }
  }

  private static double plausible(double unixSeconds) {
    return unixSeconds >= EARLIEST_UNIX_SECONDS && unixSeconds < LATEST_UNIX_SECONDS
        ? unixSeconds
        : Double.NaN;
  }
}
