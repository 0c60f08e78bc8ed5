package org.packgate.monitoring;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.packgate.api.alarm.Alarm;
import org.packgate.api.alarm.Alarms;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** The alarms that stand, and the last that ended. */
final class AlarmBook {
  private static final int MOST_ENDED = 10;

  private final Map<String, Alarm> active = new TreeMap<>();
  private final Map<String, Alarm> worst = new HashMap<>();
  private final List<Alarm> ended = new ArrayList<>();
  private double elapsedSeconds;
  private double unixSeconds = Double.NaN;
  private boolean changed;

  void at(double elapsed, double unix) {
    elapsedSeconds = elapsed;
    unixSeconds = unix;
  }

  /** The message is made only when the severity changes. Null ends the alarm. */
  void set(String kind, Alarm.@Nullable Severity severity, Supplier<String> message) {
    Alarm before = active.get(kind);
    if (severity == (before == null ? null : before.severity())) {
      return;
    }
    changed = true;
    if (severity == null) {
      active.remove(kind);
      ended.add(0, worst.remove(kind));
      ended.subList(Math.min(MOST_ENDED, ended.size()), ended.size()).clear();
    } else {
      Alarm alarm = new Alarm(kind, severity, message.get(), elapsedSeconds, unixSeconds);
      active.put(kind, alarm);
      worst.merge(
          kind,
          alarm,
          (old, fresh) -> fresh.severity().compareTo(old.severity()) > 0 ? fresh : old);
    }
  }

  boolean takeChange() {
    boolean was = changed;
    changed = false;
    return was;
  }

  Alarms alarms() {
    return new Alarms(List.copyOf(active.values()), ended);
  }

  void save(StateWriter out) {
    for (Collection<Alarm> alarms :
        List.of(active.values(), new TreeMap<>(worst).values(), ended)) {
      out.putInt(alarms.size());
      alarms.forEach(
          alarm ->
              out.putString(alarm.kind())
                  .putString(alarm.severity().name())
                  .putString(alarm.message())
                  .putDouble(alarm.elapsedSeconds())
                  .putDouble(alarm.unixSeconds()));
    }
  }

  void restore(StateReader in) {
    for (Consumer<Alarm> place :
        List.<Consumer<Alarm>>of(
            alarm -> active.put(alarm.kind(), alarm),
            alarm -> worst.put(alarm.kind(), alarm),
            ended::add)) {
      for (int left = in.getInt(); left > 0; left--) {
        place.accept(
            new Alarm(
                in.getString(),
                Alarm.Severity.valueOf(in.getString()),
                in.getString(),
                in.getDouble(),
                in.getDouble()));
      }
    }
  }
}
