package org.packgate.acquisition.simulator;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.packgate.api.pack.Pack;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;

/** A context that fails the test if the simulator tells the stages anything. */
record PackOnlyContext(Pack pack, Optional<State> state) implements StageContext {
  @Override
  public Optional<State> saved(String format) {
    return state.filter(saved -> saved.format().equals(format));
  }

  @Override
  public <T extends Record> @Nullable T latest(Class<T> kind) {
    throw new AssertionError("asked for " + kind);
  }

  @Override
  public void publish(Record finding) {
    throw new AssertionError("published " + finding);
  }

  @Override
  public void withdraw(Class<? extends Record> kind) {
    throw new AssertionError("withdrew " + kind);
  }

  @Override
  public void warn(String topic, String message) {
    throw new AssertionError(message);
  }

  @Override
  public void clearWarning(String topic) {}

  @Override
  public void saveSoon() {}
}
