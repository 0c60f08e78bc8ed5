package org.packgate.uplink.mqtt.link;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.packgate.api.alarm.Alarm;
import org.packgate.api.alarm.Alarms;
import org.packgate.lib.telemetry.Topics;
import org.packgate.uplink.mqtt.events.Event;
import org.packgate.uplink.mqtt.events.Events;

/** Sends every event, and the retained set of alarms as often as is cheap. */
final class AlarmLane implements Lane {
  private static final int WINDOW = 16;

  /** A few sets go at once; after that one in each period, which is always the newest. */
  private static final int BURST = 6;

  private static final long PERIOD_MILLIS = 30_000;
  private final Flights flights;
  private final Manifest manifest;
  private final Events events;
  private long sentEvent;
  private int eventsInFlight;
  private @Nullable Alarms sentSet;
  private boolean setInFlight;
  private long setDueMillis = Long.MIN_VALUE;

  AlarmLane(Flights flights, Manifest manifest, Events events) {
    this.flights = flights;
    this.manifest = manifest;
    this.events = events;
  }

  @Override
  public long pump(long nowMillis, boolean last) throws MqttException, IOException {
    List<Event> due = events.take(sentEvent, WINDOW - eventsInFlight);
    if (!due.isEmpty()) {
      // A number that has been sent must never be given again.
      events.write();
    }
    for (Event event : due) {
      flights.publish(
          manifest.topic(Topics.EVENTS),
          manifest.notice(event.fields()),
          false,
          () -> {
            eventsInFlight--;
            events.acknowledge(event.number());
          });
      eventsInFlight++;
      sentEvent = event.number();
    }
    Alarms present = events.alarms();
    if (present == null || present.equals(sentSet) || setInFlight) {
      return Waiter.NEVER;
    }
    if (nowMillis < setDueMillis && !last) {
      return setDueMillis;
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("active", present.active().stream().map(Alarm::fields).toList());
    fields.put("ended", present.ended().stream().map(Alarm::fields).toList());
    flights.publish(
        manifest.topic(Topics.ALARMS), manifest.notice(fields), true, () -> setInFlight = false);
    setInFlight = true;
    sentSet = present;
    setDueMillis = Math.max(setDueMillis, nowMillis - (BURST - 1) * PERIOD_MILLIS) + PERIOD_MILLIS;
    return Waiter.NEVER;
  }
}
