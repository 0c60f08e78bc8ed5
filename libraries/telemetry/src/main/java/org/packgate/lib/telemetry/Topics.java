package org.packgate.lib.telemetry;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The topics under {@code packgate/<id>/}. */
public final class Topics {
  public static final String TELEMETRY = "telemetry";
  public static final String STATE = "state";
  public static final String STATUS = "status";
  public static final String ALARMS = "alarms";
  public static final String EVENTS = "events";

  /** All that is sent to a vehicle lies under this, and nothing that it sends does. */
  public static final String COMMAND = "command";

  /** Stands for every vehicle in a subscription. */
  public static final String ANY = "+";

  private static final Pattern TOPIC = Pattern.compile("packgate/([^/]+)/(.+)");

  /** A topic's vehicle, and what follows it. */
  public record Parts(String id, String name) {}

  private Topics() {}

  public static String of(String id, String name) {
    return "packgate/" + id + "/" + name;
  }

  /** Empty for a topic that is not ours. */
  public static Optional<Parts> parse(String topic) {
    Matcher parts = TOPIC.matcher(topic);
    return parts.matches()
        ? Optional.of(new Parts(parts.group(1), parts.group(2)))
        : Optional.empty();
  }
}
