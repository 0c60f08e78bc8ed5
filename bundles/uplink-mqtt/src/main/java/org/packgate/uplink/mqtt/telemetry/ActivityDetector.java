package org.packgate.uplink.mqtt.telemetry;

import java.util.stream.Stream;
import org.packgate.api.sample.Sample;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.lib.time.Use;

/** Tells driving, charging and parked apart by the current alone. */
final class ActivityDetector {

  /**
   * Braking needs motion, so an inflow after a standstill this long is soon taken for a charger.
   */
  private static final double STANDSTILL_SECONDS = 30;

  private static final double CHARGE_AFTER_STANDSTILL_SECONDS = 30;

  /** Longer than all but a mountain descent. */
  private static final double LONGEST_BRAKING_SECONDS = 300;

  /** A heater may outdraw a charger for a moment. */
  private static final double DRIVE_AFTER_CHARGE_SECONDS = 10;

  private final double inUseAmps;
  // A first start counts as use, so that whoever installs the box sees it work.
  private Activity activity = Activity.DRIVING;
  private double activeSeconds = Double.NaN;
  private double inflowSeconds;
  private double outflowSeconds;
  private boolean fromStandstill = true;

  ActivityDetector(double ratedAmpHours) {
    inUseAmps = Use.LEAST_C_RATE * ratedAmpHours;
  }

  Activity activity() {
    return activity;
  }

  void accept(Sample sample) {
    double now = sample.elapsedSeconds();
    double amps = sample.currentAmps();
    if (!(now >= activeSeconds)) {
      activeSeconds = now;
    }
    if (!(Math.abs(amps) > inUseAmps)) {
      if (now - activeSeconds > Use.LONGEST_STOP_SECONDS) {
        activity = Activity.PARKED;
      }
      if (now - activeSeconds >= STANDSTILL_SECONDS) {
        fromStandstill = true;
        inflowSeconds = 0;
        outflowSeconds = 0;
      }
      return;
    }
    activeSeconds = now;
    boolean woken = activity == Activity.PARKED || sample.gapSeconds() > Use.LONGEST_STOP_SECONDS;
    if (amps > 0) {
      inflowSeconds += sample.intervalSeconds();
      outflowSeconds = 0;
      if (woken
          || inflowSeconds
              >= (fromStandstill ? CHARGE_AFTER_STANDSTILL_SECONDS : LONGEST_BRAKING_SECONDS)) {
        activity = Activity.CHARGING;
      }
    } else {
      outflowSeconds += sample.intervalSeconds();
      inflowSeconds = 0;
      fromStandstill = false;
      if (woken || outflowSeconds >= DRIVE_AFTER_CHARGE_SECONDS) {
        activity = Activity.DRIVING;
      }
    }
  }

  void save(StateWriter out) {
    out.putDouble(activeSeconds)
        .putInt(activity.code)
        .putDouble(inflowSeconds)
        .putDouble(outflowSeconds)
        .putBoolean(fromStandstill);
  }

  void restore(StateReader in, int version) {
    activeSeconds = in.getDouble();
    if (version > 1) {
      int code = in.getInt();
      activity =
          Stream.of(Activity.values())
              .filter(each -> each.code == code)
              .findAny()
              .orElse(Activity.DRIVING);
      inflowSeconds = in.getDouble();
      outflowSeconds = in.getDouble();
      fromStandstill = in.getBoolean();
    }
  }
}
