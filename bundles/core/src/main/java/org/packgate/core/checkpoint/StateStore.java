package org.packgate.core.checkpoint;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** The latest state of every stage and source: what a successor gets, and what goes to disk. */
public final class StateStore {
  private final Map<String, Saved> states = new TreeMap<>();
  private final Set<String> unfrozen = new HashSet<>();
  private Map<String, Saved> frozen = Map.of();

  public synchronized @Nullable Saved get(String name) {
    return states.get(name);
  }

  /** Takes states from one sample boundary together, so that no checkpoint splits them. */
  public synchronized void putAll(Map<String, Saved> boundary) {
    states.putAll(boundary);
  }

  /** Returns the states as they are now, which are what goes to disk until {@link #thaw}. */
  public synchronized Map<String, Saved> freeze() {
    frozen = Map.copyOf(states);
    return frozen;
  }

  public synchronized void thaw() {
    frozen = Map.of();
  }

  /**
   * Takes a state that must never go back, such as lifetime totals, so it reaches the disk even
   * while the rest is frozen.
   */
  public synchronized void putAllForGood(Map<String, Saved> boundary) {
    putAll(boundary);
    unfrozen.addAll(boundary.keySet());
  }

  /** Puts one place's state back to what it was among these, or to none. */
  public synchronized void putBack(String name, Map<String, Saved> earlier) {
    states.compute(name, (key, present) -> earlier.get(key));
  }

  synchronized byte[] encode() {
    Map<String, Saved> written = new TreeMap<>(states);
    frozen.forEach(
        (name, saved) -> {
          if (!unfrozen.contains(name)) {
            written.put(name, saved);
          }
        });
    StateWriter out = new StateWriter().putInt(written.size());
    written.forEach(
        (name, saved) ->
            out.putString(name)
                .putDouble(saved.elapsedSeconds())
                .putString(saved.state().format())
                .putInt(saved.state().version())
                .putBytes(saved.state().bytes()));
    return out.toBytes();
  }

  synchronized void decode(byte[] bytes) {
    StateReader in = new StateReader(bytes);
    for (int left = in.getInt(); left > 0; left--) {
      String name = in.getString();
      double elapsed = in.getDouble();
      states.put(name, new Saved(new State(in.getString(), in.getInt(), in.getBytes()), elapsed));
    }
  }
}
