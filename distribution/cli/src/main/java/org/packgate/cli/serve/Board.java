package org.packgate.cli.serve;

import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.fleet.Duplicates;
import org.packgate.cli.fleet.Fleet;
import org.packgate.cli.fleet.Kind;
import org.packgate.cli.fleet.Report;

/** All vehicles as last heard. Any thread may use it. */
final class Board {
  static final int MOST_HISTORIES = 2000;

  private final DoubleSupplier steadySeconds;
  private final InstantSource wall;
  private final SortedMap<String, Track> tracks = new TreeMap<>();

  /** The one heard longest ago first. */
  private final Map<String, History> histories = new LinkedHashMap<>();

  private final Duplicates duplicates = new Duplicates();
  private boolean full;

  Board(DoubleSupplier steadySeconds, InstantSource wall) {
    this.steadySeconds = steadySeconds;
    this.wall = wall;
  }

  synchronized void read(String id, Kind kind, List<Report> reports, boolean retained) {
    if (!tracks.containsKey(id) && tracks.size() >= Fleet.MOST_VEHICLES) {
      full = true;
      return;
    }
    Track track = tracks.computeIfAbsent(id, Track::new);
    track.take(kind, reports, retained ? Double.NaN : steadySeconds.getAsDouble());
    if (reports.isEmpty() && track.isBlank()) {
      tracks.remove(id);
      histories.remove(id);
    } else if (kind == Kind.TELEMETRY || kind == Kind.EVENTS) {
      History history = Objects.requireNonNullElseGet(histories.remove(id), History::new);
      histories.put(id, history);
      reports.stream().filter(duplicates::isNew).forEach(history::add);
      if (histories.size() > MOST_HISTORIES) {
        histories.remove(histories.keySet().iterator().next());
      }
    }
  }

  /** Whether a vehicle was left out for want of room. */
  synchronized boolean isFull() {
    return full;
  }

  /** In the order of their ids. */
  synchronized List<Map<String, @Nullable Object>> summaries(boolean connected) {
    Track.Now now = now(connected);
    return tracks.values().stream().map(track -> track.summary(now)).toList();
  }

  /** Null if nothing was heard of it. */
  synchronized @Nullable Map<String, @Nullable Object> details(String id, boolean connected) {
    Track track = tracks.get(id);
    if (track == null) {
      return null;
    }
    Map<String, @Nullable Object> fields = track.details(now(connected));
    History history = histories.getOrDefault(id, new History());
    fields.put("history", history.columns());
    fields.put("events", history.events());
    return fields;
  }

  private Track.Now now(boolean connected) {
    return new Track.Now(steadySeconds.getAsDouble(), wall.millis() / 1e3, connected);
  }
}
