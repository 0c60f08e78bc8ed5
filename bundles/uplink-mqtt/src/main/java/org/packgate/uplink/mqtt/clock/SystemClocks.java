package org.packgate.uplink.mqtt.clock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.packgate.lib.time.WallClock;

/** The clocks of a Linux box. */
public final class SystemClocks implements Clocks {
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
    return WallClock.unixSeconds();
  }

  @Override
  public double networkSeconds() {
    return WallClock.plausible(network.getAsDouble());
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
}
