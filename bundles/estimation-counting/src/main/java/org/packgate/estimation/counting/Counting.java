package org.packgate.estimation.counting;

import org.packgate.api.estimate.HealthEstimate;

/** Plain coulomb counting: nothing ever corrects the count. */
final class Counting implements Method {
  static final String NAME = "counting";

  @Override
  public Belief advance(Integrator count, Step step, HealthEstimate health) {
    count.add(step, step.rateC(), health);
    return count.belief();
  }
}
