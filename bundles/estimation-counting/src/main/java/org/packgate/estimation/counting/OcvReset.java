package org.packgate.estimation.counting;

import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Counting that is reset from the rested voltage (Gismero, Schaltz and Stroe 2020).
 *
 * <p>One rest is one reading, however many samples it has. While it lasts the count stands and is
 * shown weighed against the voltage; the last of those becomes the anchor when the rest ends.
 */
final class OcvReset implements Method {
  static final String NAME = "ocv-reset";
  private static final double SMOOTHING_SECONDS = 60;

  /** How long after a long gap the first voltage may come and still show the rest. */
  private static final double WAKING_SECONDS = 30;

  /** The change of charge that takes a cell most of the way across its hysteresis loop. */
  private static final double BRANCH_SOC = 0.05;

  private final RestDetector rest;
  private final OcvLookup ocv;
  private final double restBandC;
  private double branch;
  private double wakingSeconds;
  private double restVolts;
  private @Nullable Belief reading;

  OcvReset(CellProfile cell, Tuning tuning) {
    rest = new RestDetector(tuning);
    ocv = new OcvLookup(cell, tuning);
    restBandC = tuning.restBandC();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Belief advance(Integrator count, Step step, HealthEstimate health) {
    rest.accept(step);
    boolean relaxed = rest.isRelaxed(step.celsius());
    if (reading != null && (!relaxed || step.gapSeconds() > 0)) {
      count.anchor(count.weighedWith(reading));
      reading = null;
    }
    if (relaxed && (reading != null || step.hasVoltage())) {
      count.hold(step, health, rest.meanRateC());
    } else {
      count.add(step, health);
      followBranch(step);
    }
    wakingSeconds =
        rest.isLongGap(step) ? WAKING_SECONDS : Math.max(0, wakingSeconds - step.seconds());
    if (step.hasVoltage()) {
      if (relaxed && step.hasCurrent()) {
        readAtRest(step);
      } else if (wakingSeconds > 0) {
        // A vehicle often wakes its gateway with a load already on.
        count.anchor(count.weighedWith(ocv.justWoken(step, branch)));
      }
      wakingSeconds = 0;
    } else if (reading != null) {
      // With no voltage to renew it, a reading grows stale as fast as a quiet current could flow.
      reading =
          new Belief(
              reading.soc(), reading.sigma() + restBandC * step.hours() / ChargeEstimate.SIGMAS);
    }
    return reading == null ? count.belief() : count.weighedWith(reading);
  }

  private void readAtRest(Step step) {
    double share = step.seconds() / (step.seconds() + SMOOTHING_SECONDS);
    restVolts = reading == null ? step.volts() : restVolts + share * (step.volts() - restVolts);
    reading = ocv.rested(restVolts, step.celsius(), branch);
  }

  private void followBranch(Step step) {
    if (step.hasCurrent()) {
      double moved = Math.abs(step.rateC()) * step.hours();
      branch += (Math.signum(step.rateC()) - branch) * moved / (moved + BRANCH_SOC);
    }
  }

  @Override
  public void save(StateWriter state) {
    rest.save(state);
    state
        .putDouble(branch)
        .putDouble(wakingSeconds)
        .putDouble(restVolts)
        .putBoolean(reading != null);
    if (reading != null) {
      state.putDouble(reading.soc()).putDouble(reading.sigma());
    }
  }

  @Override
  public void restore(StateReader state) {
    rest.restore(state);
    branch = state.getDouble();
    wakingSeconds = state.getDouble();
    restVolts = state.getDouble();
    reading = state.getBoolean() ? new Belief(state.getDouble(), state.getDouble()) : null;
  }
}
