package org.packgate.estimation.counting;

import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** What one counting method does with the shared {@link Integrator}. */
interface Method {
  /** The name that a user chooses it by, and the format of its state. */
  String name();

  /** Moves the count on by one step, and returns what to publish. */
  Belief advance(Integrator count, Step step, HealthEstimate health);

  default void save(StateWriter state) {}

  default void restore(StateReader state) {}
}
