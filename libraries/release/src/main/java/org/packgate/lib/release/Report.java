package org.packgate.lib.release;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a vehicle says of its latest releases, the newest news first.
 *
 * @param counter the highest that it has taken
 */
public record Report(long counter, List<Entry> releases) {
  /** A longer reason is cut. */
  public static final int LONGEST_REASON = 600;

  public enum State {
    /** Behind a release that is on trial. */
    QUEUED,
    RECEIVING,
    /** Until the vehicle is parked. */
    WAITING,
    TRIAL,
    COMMITTED,
    /** Nothing was changed. */
    REFUSED,
    ROLLED_BACK,
    /** By a newer release, before anything was changed. */
    REPLACED;

    public boolean isFinal() {
      return compareTo(COMMITTED) >= 0;
    }

    /** As it is spelt in a message. */
    public String word() {
      return Json.word(this);
    }
  }

  /**
   * The news of one release.
   *
   * @param id as from {@link SignedRelease#id}
   * @param reason why it failed or waits, or a remark on a success; may be empty
   * @param received bytes, of {@code total}, while receiving
   * @param wants the hashes of items whose delta was of no use: the operator now publishes them
   *     whole
   */
  public record Entry(
      String id, State state, String reason, long received, long total, List<String> wants) {
    public Entry {
      String line = reason.replaceAll("\\p{C}+", " ");
      reason =
          line.codePointCount(0, line.length()) > LONGEST_REASON
              ? line.substring(0, line.offsetByCodePoints(0, LONGEST_REASON - 3)) + "..."
              : line;
      wants = List.copyOf(wants);
    }

    public Entry(String id, State state, String reason) {
      this(id, state, reason, 0, 0, List.of());
    }
  }

  public Report {
    releases = List.copyOf(releases);
  }

  public Optional<Entry> about(String id) {
    return releases.stream().filter(entry -> entry.id().equals(id)).findFirst();
  }

  public byte[] write() {
    return Json.write(
        new TreeMap<>(
            Map.of(
                "counter", counter, "releases", releases.stream().map(Report::members).toList())));
  }

  /** Passes over keys that it does not know. */
  public static Report read(byte[] message) throws IOException {
    try {
      Json json = Json.read(message);
      return new Report(
          json.number("counter"), json.objects("releases").stream().map(Report::entry).toList());
    } catch (IllegalArgumentException e) {
      throw new IOException("the report on updates is unreadable: " + e.getMessage(), e);
    }
  }

  private static Map<String, Object> members(Entry entry) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("id", entry.id());
    json.put("state", entry.state().word());
    if (!entry.reason().isEmpty()) {
      json.put("reason", entry.reason());
    }
    if (entry.total() > 0) {
      json.put("received", entry.received());
      json.put("total", entry.total());
    }
    if (!entry.wants().isEmpty()) {
      json.put("wants", entry.wants());
    }
    return json;
  }

  private static Entry entry(Json json) {
    return new Entry(
        json.text("id"),
        Json.constant(State.class, json.text("state")),
        json.has("reason") ? json.text("reason") : "",
        json.number("received"),
        json.number("total"),
        json.texts("wants"));
  }
}
