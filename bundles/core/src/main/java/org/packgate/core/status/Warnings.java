package org.packgate.core.status;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The problems that stand right now, each announced once. */
public final class Warnings {
  private static final int LIMIT = 100;
  private static final int LONGEST_MESSAGE = 1000;

  private final Map<String, String> standing = new ConcurrentHashMap<>();
  private final Consumer<String> announcer;

  public Warnings(Consumer<String> announcer) {
    this.announcer = announcer;
  }

  public void raise(String topic, String message) {
    String kept =
        message.length() > LONGEST_MESSAGE ? message.substring(0, LONGEST_MESSAGE) : message;
    if ((standing.size() < LIMIT || standing.containsKey(topic))
        && standing.put(topic, kept) == null) {
      announcer.accept(kept);
    }
  }

  public void clear(String topic) {
    standing.remove(topic);
  }

  public void clearUnder(String topicPrefix) {
    standing.keySet().removeIf(topic -> topic.startsWith(topicPrefix));
  }

  public List<String> all() {
    return List.copyOf(new TreeMap<>(standing).values());
  }
}
