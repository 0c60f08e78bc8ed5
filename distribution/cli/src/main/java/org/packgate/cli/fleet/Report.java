package org.packgate.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.telemetry.Payloads;

/**
 * One record, event, status or list of alarms from a vehicle.
 *
 * @param fields as sent, but only telemetry keeps its {@code id} and {@code seq}
 */
public record Report(String id, Kind kind, Map<String, Object> fields) {
  /** The one field of a kind that is kept as it came. */
  static final String MESSAGE = "message";

  private static final int MOST_DEPTH = 16;

  /**
   * An empty message, which clears a retained one, holds none.
   *
   * @param id the vehicle that the topic names
   * @throws IOException whose message says what is wrong
   */
  static List<Report> decode(String id, Kind kind, byte[] payload) throws IOException {
    List<Report> reports = new ArrayList<>();
    if (payload.length == 0 && Kind.RETAINED.contains(kind)) {
      return reports;
    }
    if (kind == Kind.TELEMETRY) {
      Payloads.decode(id, payload).forEach(record -> reports.add(new Report(id, kind, record)));
      return reports;
    }
    if (!Kind.PRINTED.contains(kind)) {
      return List.of(new Report(id, kind, Map.of(MESSAGE, new String(payload, UTF_8))));
    }
    List<?> items = kind == Kind.STATE ? Payloads.decode(id, payload) : items(payload);
    if (kind != Kind.EVENTS && items.size() != 1) {
      throw new IOException("it does not hold exactly one object");
    }
    for (Object item : items) {
      if (!(item instanceof Map<?, ?> object)) {
        throw new IOException("it is not a JSON object");
      }
      Map<String, Object> fields = members(object, 0);
      Object claimed = fields.remove("id");
      if (claimed != null && !claimed.equals(id)) {
        throw new IOException("it does not have its topic's id");
      }
      if (kind == Kind.EVENTS
          && !(fields.get("event") instanceof Integer || fields.get("event") instanceof Long)) {
        throw new IOException("it lacks its event number");
      }
      reports.add(new Report(id, kind, fields));
    }
    return reports;
  }

  /** Empty if it is not numbered. */
  public OptionalLong number() {
    Object number =
        kind == Kind.TELEMETRY
            ? fields.get("seq")
            : kind == Kind.EVENTS ? fields.get("event") : null;
    return number instanceof Number whole
        ? OptionalLong.of(whole.longValue())
        : OptionalLong.empty();
  }

  /** NaN if it has no time. */
  public double seconds() {
    return fields.get("time") instanceof Number time ? time.doubleValue() : Double.NaN;
  }

  /** Whether its time is Unix time. */
  public boolean isDated() {
    return fields.get("time") instanceof Number && !fields.containsKey("clock");
  }

  private static List<?> items(byte[] payload) throws IOException {
    try (JsonParser in = JSON.std.getStreamingFactory().createParser(payload)) {
      in.nextToken();
      Object value = JSON.std.anyFrom(in);
      if (in.nextToken() != null) {
        throw new IOException("more follows");
      }
      return value instanceof List<?> list ? list : Collections.singletonList(value);
    } catch (IOException | RuntimeException e) {
      throw new IOException("it is not JSON", e);
    }
  }

  /** Without nulls, and without {@code seq}, by which a reader knows telemetry. */
  private static Map<String, Object> members(Map<?, ?> object, int depth) throws IOException {
    Map<String, Object> members = new LinkedHashMap<>();
    for (Map.Entry<?, ?> member : object.entrySet()) {
      Object value = value(member.getValue(), depth + 1);
      if (value != null && !member.getKey().equals("seq")) {
        members.put(member.getKey().toString(), value);
      }
    }
    return members;
  }

  private static @Nullable Object value(@Nullable Object value, int depth) throws IOException {
    if (depth > MOST_DEPTH) {
      throw new IOException("it is nested more than " + MOST_DEPTH + " deep");
    }
    if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
      throw new IOException("a number in it is out of range");
    }
    if (value instanceof List<?> list) {
      List<@Nullable Object> items = new ArrayList<>();
      for (Object item : list) {
        items.add(value(item, depth + 1));
      }
      return items;
    }
    return value instanceof Map<?, ?> object ? members(object, depth) : value;
  }
}
