package org.packgate.api.alarm;

import java.util.List;

/**
 * All alarms at one moment.
 *
 * @param ended the last few that are over, each at its worst, newest first
 */
public record Alarms(List<Alarm> active, List<Alarm> ended) {
  public Alarms {
    active = List.copyOf(active);
    ended = List.copyOf(ended);
  }
}
