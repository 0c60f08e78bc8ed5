package org.packgate.uplink.mqtt.events;

import java.util.LinkedHashMap;
import java.util.Map;
import org.packgate.api.alarm.Alarm;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.uplink.mqtt.clock.Dating;

/**
 * One change of an alarm.
 *
 * @param state {@code raised}, {@code changed} or {@code ended}
 * @param alarm bears the time of the change
 * @param monotonicSeconds that time on the box's own clock, while the wall time may still be put
 *     right; else NaN
 */
public record Event(long number, String state, Alarm alarm, double monotonicSeconds) {
  private static final int LONGEST_MESSAGE = 250;

  /** As it is sent, but for the vehicle's id. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("event", number);
    fields.put("state", state);
    fields.putAll(alarm.fields());
    return fields;
  }

  /** With wall time at this offset from the monotonic clock; NaN fixes the time as it is. */
  Event dated(double offset) {
    if (Double.isNaN(offset)) {
      return new Event(number, state, alarm, Double.NaN);
    }
    double right = monotonicSeconds + offset;
    return Double.isNaN(right) || Math.abs(right - alarm.unixSeconds()) <= Dating.STEP_SECONDS
        ? this
        : new Event(number, state, at(alarm, alarm.elapsedSeconds(), right), monotonicSeconds);
  }

  static Alarm at(Alarm alarm, double elapsedSeconds, double unixSeconds) {
    String message = alarm.message();
    return new Alarm(
        alarm.kind(),
        alarm.severity(),
        message.substring(0, Math.min(message.length(), LONGEST_MESSAGE)),
        elapsedSeconds,
        unixSeconds);
  }

  void save(StateWriter out) {
    save(alarm, out.putLong(number).putString(state));
    out.putDouble(monotonicSeconds);
  }

  static Event read(StateReader in) {
    return new Event(in.getLong(), in.getString(), readAlarm(in), in.getDouble());
  }

  static void save(Alarm alarm, StateWriter out) {
    out.putString(alarm.kind())
        .putString(alarm.severity().name())
        .putString(alarm.message())
        .putDouble(alarm.elapsedSeconds())
        .putDouble(alarm.unixSeconds());
  }

  static Alarm readAlarm(StateReader in) {
    return new Alarm(
        in.getString(),
        Alarm.Severity.valueOf(in.getString()),
        in.getString(),
        in.getDouble(),
        in.getDouble());
  }
}
