package org.packgate.cli.fleet;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.packgate.lib.telemetry.Topics;

/** What a vehicle publishes. */
enum Kind {
  TELEMETRY(Topics.TELEMETRY),
  STATE(Topics.STATE),
  STATUS(Topics.STATUS),
  ALARMS(Topics.ALARMS),
  EVENTS(Topics.EVENTS);

  static final Set<Kind> RETAINED = Set.of(STATE, STATUS, ALARMS);

  final String topic;

  Kind(String topic) {
    this.topic = topic;
  }

  static Optional<Kind> of(String topic) {
    return Stream.of(values()).filter(kind -> kind.topic.equals(topic)).findAny();
  }

  @Override
  public String toString() {
    return topic;
  }
}
