package org.packgate.cli.fleet;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.packgate.lib.release.UpdateTopics;
import org.packgate.lib.telemetry.Topics;

/** What a vehicle publishes. */
public enum Kind {
  TELEMETRY(Topics.TELEMETRY),
  STATE(Topics.STATE),
  STATUS(Topics.STATUS),
  ALARMS(Topics.ALARMS),
  EVENTS(Topics.EVENTS),
  UPDATE(UpdateTopics.REPORT),
  SHADOW(UpdateTopics.SHADOW),
  INVENTORY(UpdateTopics.INVENTORY),
  INVENTORY_BASE(UpdateTopics.INVENTORY_BASE);

  static final Set<Kind> RETAINED =
      Set.of(STATE, STATUS, ALARMS, UPDATE, SHADOW, INVENTORY, INVENTORY_BASE);

  /** Those that can be read alone, as the two halves of an inventory cannot. */
  static final Set<Kind> PRINTED = Set.of(TELEMETRY, STATE, STATUS, ALARMS, EVENTS, UPDATE, SHADOW);

  public final String topic;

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
