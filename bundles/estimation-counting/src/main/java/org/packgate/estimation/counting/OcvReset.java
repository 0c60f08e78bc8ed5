package org.packgate.estimation.counting;

import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.pack.RateTable;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Counting with compensation factors, reset from the rested voltage (Gismero, Schaltz and Stroe
 * 2020).
 */
final class OcvReset implements Method {
  static final String NAME = "ocv-reset";

  /** The paper's reference condition. */
  private static final double REFERENCE_RATE_C = 0.2;

  private static final double LOAD_MEMORY_SECONDS = 600;

  private final CountingModel model;
  private final RestReset reset;
  private final double restBandC;
  private double usualLoadC = REFERENCE_RATE_C;

  OcvReset(CellProfile cell, Tuning tuning) {
    model = cell.counting();
    reset = new RestReset(cell, tuning);
    restBandC = tuning.restBandC();
  }

  @Override
  public Belief advance(Integrator count, Step step, HealthEstimate health) {
    if (step.rateC() < -restBandC) {
      usualLoadC = step.smoothed(usualLoadC, -step.rateC(), LOAD_MEMORY_SECONDS);
    }
    return reset.advance(count, step, reset.storedRateC(step, model), health);
  }

  /** What the paper's factor holds beyond the charge that is really lost. */
  @Override
  public double outOfReach(double celsius) {
    RateTable factor = model.factors().capacity();
    return factor == null
        ? Double.NaN
        : 1 - model.storedShare(-usualLoadC, celsius) / factor.at(usualLoadC, celsius);
  }

  @Override
  public void save(StateWriter state) {
    reset.save(state.putDouble(usualLoadC));
  }

  @Override
  public void restore(StateReader state) {
    usualLoadC = state.getDouble();
    reset.restore(state);
  }
}
