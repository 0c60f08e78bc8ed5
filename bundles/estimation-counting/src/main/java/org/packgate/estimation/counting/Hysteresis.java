package org.packgate.estimation.counting;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Remembers whether the pack was last charged or discharged. */
final class Hysteresis {
  /** The change of charge that takes a cell most of the way across its hysteresis loop. */
  private static final double BRANCH_SOC = 0.05;

  private double branch;

  void follow(Step step) {
    if (step.hasCurrent()) {
      double moved = Math.abs(step.rateC()) * step.hours();
      branch += (Math.signum(step.rateC()) - branch) * moved / (moved + BRANCH_SOC);
    }
  }

  /** From -1 after a discharge to 1 after a charge. */
  double branch() {
    return branch;
  }

  void save(StateWriter state) {
    state.putDouble(branch);
  }

  void restore(StateReader state) {
    branch = state.getDouble();
  }
}
