package org.packgate.uplink.mqtt.link;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.packgate.lib.telemetry.Topics;
import org.packgate.uplink.mqtt.outbox.Outbox;

/** Keeps the retained status: online at first, and again when more is lost or the budget turns. */
final class StatusLane implements Lane {
  private static final long FIRST_PAUSE_MILLIS = 5000;
  private static final long LONGEST_PAUSE_MILLIS = 3_600_000;
  private final Flights flights;
  private final Manifest manifest;
  private final Cargo cargo;
  private final String route;
  private List<?> told = List.of();
  private long dueMillis;
  private long pauseMillis = FIRST_PAUSE_MILLIS;

  StatusLane(Flights flights, Manifest manifest, Cargo cargo, String route) {
    this.flights = flights;
    this.manifest = manifest;
    this.cargo = cargo;
    this.route = route;
  }

  byte[] will() throws IOException {
    return manifest.notice(offline("lost"));
  }

  void online(long nowMillis) throws MqttException, IOException {
    told = news();
    dueMillis = nowMillis + pauseMillis;
    pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
    Map<String, Object> status = new LinkedHashMap<>();
    status.put("state", "online");
    status.put("route", route);
    publish(status);
  }

  void stopped() throws MqttException, IOException {
    publish(offline("stopped"));
  }

  @Override
  public long pump(long nowMillis, boolean last) throws MqttException, IOException {
    if (last || news().equals(told)) {
      return Waiter.NEVER;
    }
    if (nowMillis < dueMillis) {
      return dueMillis;
    }
    online(nowMillis);
    return Waiter.NEVER;
  }

  private List<?> news() {
    return List.of(
        cargo.counts().get().dropped(), cargo.events().dropped(), cargo.budget().isHolding());
  }

  private void publish(Map<String, Object> status) throws MqttException, IOException {
    Outbox.Counts counts = cargo.counts().get();
    status.put("waiting", counts.waiting());
    status.put("dropped", counts.dropped());
    if (cargo.events().dropped() > 0) {
      status.put("events_dropped", cargo.events().dropped());
    }
    Map<String, Object> budget = cargo.budget().fields();
    if (!budget.isEmpty()) {
      status.put("budget", budget);
    }
    flights.publish(manifest.topic(Topics.STATUS), manifest.notice(status), true, () -> {});
  }

  private static Map<String, Object> offline(String reason) {
    Map<String, Object> status = new LinkedHashMap<>();
    status.put("state", "offline");
    status.put("reason", reason);
    return status;
  }
}
