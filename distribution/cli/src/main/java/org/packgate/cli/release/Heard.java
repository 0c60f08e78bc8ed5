package org.packgate.cli.release;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.mqtt.Inbox;
import org.packgate.lib.release.Inventory;
import org.packgate.lib.release.Report;
import org.packgate.lib.release.UpdateTopics;
import org.packgate.lib.telemetry.Topics;

/** The last message on each topic that bears on a rollout. Any thread may use it. */
public final class Heard implements Inbox {
  private static final int MOST_NAMED = 50;

  /** The release comes first, so it has been heard, if there is one, once the others have. */
  private static final List<String> TOPICS =
      List.of(
          UpdateTopics.RELEASE,
          Topics.STATUS,
          UpdateTopics.REPORT,
          UpdateTopics.INVENTORY_BASE,
          UpdateTopics.INVENTORY);

  /**
   * One vehicle's messages. What is unheard or unreadable is null or empty.
   *
   * @param link {@code online} or {@code offline}
   * @param release the one that the broker retains
   */
  record View(
      String link, @Nullable Report report, @Nullable Inventory inventory, ByteBuffer release) {
    static final View NOTHING = new View("", null, null, ByteBuffer.allocate(0));

    boolean isOnline() {
      return link.equals("online");
    }

    Report.@Nullable Entry about(String releaseId) {
      return report == null ? null : report.about(releaseId).orElse(null);
    }

    /** Whether the vehicle has a release in hand, so that its inventory may be about to change. */
    boolean isBusy() {
      return report != null
          && report.releases().stream().anyMatch(entry -> !entry.state().isFinal());
    }
  }

  private final Set<String> ids;
  private final Map<String, byte[]> messages = new HashMap<>();
  private final Map<String, View> views = new HashMap<>();
  private final Map<String, Long> reports = new HashMap<>();
  private long retainedMessages;

  public Heard(Set<String> ids) {
    this.ids = ids;
  }

  /** Brokers limit a client's subscriptions, so a long list is heard by wildcard. */
  public List<String> filters() {
    Collection<String> levels = ids.size() > MOST_NAMED ? List.of(Topics.ANY) : ids;
    return TOPICS.stream().flatMap(name -> levels.stream().map(id -> Topics.of(id, name))).toList();
  }

  @Override
  public synchronized boolean accept(String topic, byte[] payload, boolean retained) {
    retainedMessages += retained ? 1 : 0;
    Topics.parse(topic)
        .filter(parts -> ids.contains(parts.id()) && TOPICS.contains(parts.name()))
        .ifPresent(
            parts -> {
              messages.put(topic, payload);
              views.remove(parts.id());
              reports.merge(
                  parts.id(), parts.name().equals(UpdateTopics.REPORT) ? 1L : 0L, Long::sum);
            });
    return true;
  }

  /** How many of a vehicle's reports have come. */
  synchronized long reports(String id) {
    return reports.getOrDefault(id, 0L);
  }

  synchronized long retainedMessages() {
    return retainedMessages;
  }

  /** Whether every vehicle's retained messages are in. */
  synchronized boolean isComplete() {
    return ids.stream()
        .map(this::view)
        .allMatch(
            view -> !view.link().isEmpty() && view.report() != null && view.inventory() != null);
  }

  synchronized View view(String id) {
    return views.computeIfAbsent(id, this::read);
  }

  private View read(String id) {
    return new View(
        Objects.requireNonNullElse(
            readable(
                () ->
                    JSON.std.mapFrom(message(id, Topics.STATUS)).get("state")
                            instanceof String state
                        ? state
                        : null),
            ""),
        readable(() -> Report.read(message(id, UpdateTopics.REPORT))),
        readable(
            () ->
                Inventory.read(
                        message(id, UpdateTopics.INVENTORY_BASE),
                        message(id, UpdateTopics.INVENTORY))
                    .orElse(null)),
        ByteBuffer.wrap(message(id, UpdateTopics.RELEASE)));
  }

  private byte[] message(String id, String name) {
    return messages.getOrDefault(Topics.of(id, name), new byte[0]);
  }

  private interface Reading<T> {
    @Nullable T read() throws IOException;
  }

  private static <T> @Nullable T readable(Reading<T> reading) {
    try {
      return reading.read();
    } catch (IOException | RuntimeException unreadable) {
      return null;
    }
  }
}
