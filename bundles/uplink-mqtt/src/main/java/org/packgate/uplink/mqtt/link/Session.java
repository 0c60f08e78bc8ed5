package org.packgate.uplink.mqtt.link;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.packgate.api.link.Bearer;
import org.packgate.api.link.CommandListener;
import org.packgate.lib.mqtt.Connection;
import org.packgate.lib.mqtt.Inbox;
import org.packgate.lib.telemetry.Topics;

/** One connection, from CONNECT to its end. Its lanes are served in the order of their urgency. */
final class Session {
  /**
   * On a stop, how long the backlog may still go out, and how long after it all answers may take.
   */
  private static final long DRAIN_MILLIS = 300;

  private static final long FAREWELL_MILLIS = 1300;
  private static final long SLOW_FAREWELL_MILLIS = 3500;

  /** Messages of telemetry that an alarm may have to wait behind. */
  private static final int WINDOW = 4;

  private static final int SLOW_WINDOW = 2;

  /** The sender's work between two waits. */
  interface Chores {
    /** Returns when to call again, and throws if the route has gone. */
    long run() throws IOException;
  }

  private final Connection connection;
  private final Manifest manifest;
  private final Cargo cargo;
  private final Waiter waiter;
  private final Chores chores;
  private final @Nullable Bearer bearer;
  private final Flights flights;
  private final StatusLane status;
  private @Nullable TelemetryLane telemetry;

  Session(
      Connection connection,
      Duration patience,
      Route route,
      Manifest manifest,
      Cargo cargo,
      Waiter waiter,
      Chores chores) {
    this.connection = connection;
    this.manifest = manifest;
    this.cargo = cargo;
    this.waiter = waiter;
    this.chores = chores;
    bearer = route.bearer();
    flights = new Flights(connection, patience, bearer != null);
    status = new StatusLane(flights, manifest, cargo, route.name());
  }

  /** Returns once the broker has acknowledged that we are online. */
  void open(Inbox inbox) throws MqttException, IOException, InterruptedException {
    manifest.requireSendableId();
    connection.receive(CommandListener.MOST_BYTES, inbox);
    flights.allow(bearer == null ? Duration.ZERO : bearer.connectLimit());
    flights.expect(
        "connection",
        0,
        connection.connect(manifest.topic(Topics.STATUS), status.will()),
        () -> {});
    settle();
    status.online(Waiter.nowMillis());
    settle();
  }

  /**
   * Sends until a stop, or until it is told to leave.
   *
   * @param holdMillis how long events and telemetry wait for the fleet's watchers to subscribe
   *     again
   */
  void serve(Commands commands, StateLane state, long holdMillis, BooleanSupplier leave, Lane extra)
      throws MqttException, IOException, InterruptedException {
    long start = Waiter.nowMillis() + holdMillis;
    Lane alarms = new AlarmLane(flights, manifest, cargo.events());
    Lane shared = commands.opened(flights, manifest, waiter::wake);
    Lane present = state.on(flights);
    TelemetryLane records =
        new TelemetryLane(flights, manifest, cargo, bearer == null ? WINDOW : SLOW_WINDOW, start);
    telemetry = records;
    while (!leave.getAsBoolean()) {
      // Read first, so that the last pass sees every record that was written before the stop.
      boolean last = waiter.isStopping();
      flights.collect();
      long due = chores.run();
      long now = Waiter.nowMillis();
      if (now >= waiter.afterStop(DRAIN_MILLIS)) {
        break;
      }
      for (Lane lane :
          now < start && !last
              ? List.<Lane>of((time, stop) -> start, shared)
              : List.of(alarms, status, shared, present, extra, records)) {
        due = Math.min(due, lane.pump(now, last));
      }
      if (last && flights.size() == 0) {
        break;
      }
      waiter.pauseUntil(
          Math.min(Math.min(due, flights.deadlineMillis()), waiter.afterStop(DRAIN_MILLIS)));
    }
    settle();
    if (waiter.isStopping()) {
      status.stopped();
      settle();
    }
    connection.disconnect();
  }

  /** Home Assistant's messages, which call {@code done} once all are acknowledged. */
  Lane discovery(String prefix, Runnable done) throws IOException {
    Map<String, byte[]> unsent = Discovery.messages(manifest, prefix);
    return (nowMillis, last) -> {
      if (!last && !cargo.budget().isHolding()) {
        int left = unsent.size();
        for (Map.Entry<String, byte[]> message : unsent.entrySet()) {
          flights.publish(
              message.getKey(), message.getValue(), true, --left == 0 ? done : () -> {});
        }
        unsent.clear();
      }
      return Waiter.NEVER;
    };
  }

  boolean hasDelivered() {
    return telemetry != null && telemetry.hasDelivered();
  }

  /** Waits for every answer. */
  private void settle() throws MqttException, IOException, InterruptedException {
    for (flights.collect(); flights.size() > 0; flights.collect()) {
      long due = chores.run();
      long farewell =
          waiter.afterStop(
              bearer == null || telemetry == null ? FAREWELL_MILLIS : SLOW_FAREWELL_MILLIS);
      if (Waiter.nowMillis() >= farewell) {
        throw new IOException("the uplink has stopped");
      }
      waiter.pauseUntil(Math.min(Math.min(due, flights.deadlineMillis()), farewell));
    }
  }
}
