package org.packgate.core.checkpoint;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** The latest state of every stage and source: what a successor gets, and what goes to disk. */
public final class StateStore {
  private final Map<String, Saved> states = new TreeMap<>();

  public synchronized @Nullable Saved get(String name) {
    return states.get(name);
  }

  /** Takes states from one sample boundary together, so that no checkpoint splits them. */
  public synchronized void putAll(Map<String, Saved> boundary) {
    states.putAll(boundary);
  }

  synchronized byte[] encode() {
    StateWriter out = new StateWriter().putInt(states.size());
    states.forEach(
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
