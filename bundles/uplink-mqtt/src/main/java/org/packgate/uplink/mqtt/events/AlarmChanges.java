package org.packgate.uplink.mqtt.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.packgate.api.alarm.Alarm;
import org.packgate.api.alarm.Alarms;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Finds what has changed between the alarms already told and a new set. */
final class AlarmChanges {
  static final String RAISED = "raised";
  static final String CHANGED = "changed";
  static final String ENDED = "ended";

  record Change(String state, Alarm alarm) {}

  private final Map<String, Alarm> standing = new TreeMap<>();
  private List<Alarm> ended = List.of();

  /**
   * The changes, oldest first.
   *
   * @param replayed whether a restart may have gone back in a log, so that alarms will come again
   */
  List<Change> to(Alarms next, boolean replayed) {
    List<Change> changes = new ArrayList<>();
    for (int i = next.ended().size() - 1; i >= 0; i--) {
      Alarm over = next.ended().get(i);
      if (!ended.contains(over)) {
        if (standing.remove(over.kind()) == null) {
          // It came and went while the uplink was away.
          changes.add(new Change(RAISED, over));
        }
        changes.add(new Change(ENDED, over));
      }
    }
    for (Alarm gone : List.copyOf(standing.values())) {
      if (!replayed
          && next.active().stream().noneMatch(alarm -> alarm.kind().equals(gone.kind()))) {
        standing.remove(gone.kind());
        changes.add(new Change(ENDED, gone));
      }
    }
    for (Alarm alarm : next.active()) {
      Alarm before = standing.get(alarm.kind());
      if (before == null || before.severity() != alarm.severity()) {
        standing.put(alarm.kind(), alarm);
        changes.add(new Change(before == null ? RAISED : CHANGED, alarm));
      }
    }
    ended = next.ended();
    return changes;
  }

  void save(StateWriter out) {
    for (List<Alarm> alarms : List.of(List.copyOf(standing.values()), ended)) {
      out.putInt(alarms.size());
      alarms.forEach(alarm -> Event.save(alarm, out));
    }
  }

  void restore(StateReader in) {
    read(in).forEach(alarm -> standing.put(alarm.kind(), alarm));
    ended = read(in);
  }

  private static List<Alarm> read(StateReader in) {
    return IntStream.range(0, in.getInt()).mapToObj(i -> Event.readAlarm(in)).toList();
  }
}
