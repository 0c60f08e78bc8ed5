package org.packgate.uplink.mqtt.link;

import java.io.IOException;
import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.telemetry.Telemetry;
import org.packgate.lib.telemetry.Topics;
import org.packgate.uplink.mqtt.telemetry.Present;

/**
 * Keeps the retained present state. It outlives a connection, to keep the state rare on a spent
 * budget.
 */
final class StateLane {
  /** Coalesces the states of a log that runs fast. */
  private static final long LEAST_PAUSE_MILLIS = 2000;

  /** For a source that keeps stopping and starting. */
  private static final long QUIET_PAUSE_MILLIS = 600_000;

  private static final long SPENT_PAUSE_MILLIS = 6 * 3_600_000;
  private final Manifest manifest;
  private final Cargo cargo;
  private Present.@Nullable Newest sent;
  private boolean inFlight;
  private long dueMillis = Long.MIN_VALUE;
  private long quietDueMillis = Long.MIN_VALUE;
  private long spentDueMillis = Long.MIN_VALUE;

  StateLane(Manifest manifest, Cargo cargo) {
    this.manifest = manifest;
    this.cargo = cargo;
  }

  /** Begins a connection, which is sent a state at once. */
  Lane on(Flights flights) {
    sent = null;
    inFlight = false;
    dueMillis = Long.MIN_VALUE;
    return (nowMillis, last) -> pump(flights, nowMillis, last);
  }

  private long pump(Flights flights, long nowMillis, boolean last)
      throws MqttException, IOException {
    Present.Newest newest = cargo.present().newest();
    if (newest == null || inFlight || (sent != null && sent.seq() == newest.seq())) {
      return Waiter.NEVER;
    }
    boolean calledFor = sent == null || sent.edition() != newest.edition();
    // Once samples stop, the last record is the state for as long as the pack sleeps.
    long due =
        last
            ? nowMillis
            : calledFor
                ? dueMillis
                : Math.max(Math.max(dueMillis, quietDueMillis), cargo.dispatch().quietMillis());
    if (cargo.budget().isHolding()) {
      due = Math.max(due, spentDueMillis);
    }
    if (nowMillis < due) {
      return due;
    }
    Telemetry state =
        cargo
            .dating()
            .dated(newest.seq(), newest.record().array())
            .filledFrom(cargo.background().get());
    flights.publish(
        manifest.topic(Topics.STATE),
        manifest.state().encode(newest.seq(), List.of(state)).payload().array(),
        true,
        () -> {
          inFlight = false;
          spentDueMillis = nowMillis + SPENT_PAUSE_MILLIS;
        });
    inFlight = true;
    sent = newest;
    dueMillis = nowMillis + LEAST_PAUSE_MILLIS;
    if (!calledFor) {
      quietDueMillis = nowMillis + QUIET_PAUSE_MILLIS;
    }
    return Waiter.NEVER;
  }
}
