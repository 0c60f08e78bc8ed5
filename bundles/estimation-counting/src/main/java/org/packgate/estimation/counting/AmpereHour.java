package org.packgate.estimation.counting;

import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.ChargeEfficiency;
import org.packgate.api.pack.ColdLoss;
import org.packgate.api.pack.CountingModel;

/**
 * Counting with a charge efficiency, less self-discharge (Wu, Lu, Zhu and Chan, eq. 7).
 *
 * <p>The paper subtracts two more terms. The loss from cold comes back, so it is told apart from
 * the stored charge. The loss from ageing is the state of health, which the count is divided by.
 */
final class AmpereHour implements Method {
  static final String NAME = "ampere-hour";

  private final CountingModel model;

  AmpereHour(CountingModel model) {
    this.model = model;
  }

  @Override
  public Belief advance(Integrator count, Step step, HealthEstimate health) {
    count.add(step, step.rateC() * (step.rateC() > 0 ? efficiency(step) : 1), health);
    count.selfDischarge(model.selfDischargePerMonth(), step.seconds() + step.gapSeconds());
    return count.belief();
  }

  private double efficiency(Step step) {
    ChargeEfficiency fitted = model.efficiency();
    return fitted == null
        ? model.storedShare(step.rateC(), step.celsius())
        : fitted.at(step.rateC(), step.celsius());
  }

  @Override
  public double outOfReach(double celsius) {
    ColdLoss loss = model.coldLoss();
    return loss == null ? Double.NaN : loss.at(celsius);
  }
}
