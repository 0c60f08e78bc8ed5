package org.packgate.dashboard;

import java.util.ArrayList;
import java.util.List;

/**
 * Whether the gateway does its job. The pack's own troubles, a lost link and a parked car do not
 * count against it.
 */
final class Health {
  /** More than come at once when a bus wakes. */
  private static final int STUCK_SAMPLES = 100;

  private Health() {}

  /** Empty if it is healthy. */
  static List<String> reasons(Node status) {
    List<String> reasons = new ArrayList<>();
    status
        .at("waiting_for")
        .items()
        .forEach(missing -> reasons.add("waiting for " + missing.text()));
    status
        .at("failures")
        .items()
        .forEach(
            failure ->
                reasons.add(failure.at("bundle").text() + ": " + failure.at("reason").text()));
    for (Node feed : status.at("feeds").items()) {
      if (feed.at("state").text().equals("failed")) {
        reasons.add("the source " + feed.at("name").text() + " has failed");
      }
    }
    // Monitoring tells a source that died on the road from one that sleeps in a parked car.
    for (Node alarm : status.at("alarms.active").items()) {
      if (alarm.at("kind").text().equals("source_silent")) {
        reasons.add(alarm.at("message").text());
      }
    }
    if (status.at("source.state").text().equals("finished")) {
      reasons.add("the source has ended");
    }
    if (status.at("stale").isTrue() && status.at("queued").number() > STUCK_SAMPLES) {
      reasons.add("samples arrive and are not processed");
    }
    return reasons;
  }
}
