package org.packgate.estimation.counting;

import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Counts, and resets the count from the voltage after a rest.
 *
 * <p>One rest is one reading, however many samples it has. While it lasts the count stands and is
 * shown weighed against the voltage; the last of those becomes the anchor when the rest ends.
 */
final class RestReset {
  private static final double SMOOTHING_SECONDS = 60;

  private final RestDetector rest;
  private final Hysteresis hysteresis = new Hysteresis();
  private final OcvLookup ocv;
  private final double restBandC;
  private double restVolts;
  private @Nullable Belief reading;

  RestReset(CellProfile cell, Tuning tuning) {
    rest = new RestDetector(tuning);
    ocv = new OcvLookup(cell, cell.ocvVolts()::socAt, tuning);
    restBandC = tuning.restBandC();
  }

  /** The step's current by the profile's tables, less the offset that earlier rests have shown. */
  double storedRateC(Step step, CountingModel model) {
    return step.less(rest.offsetC()).storedRateC(model);
  }

  Belief advance(Integrator count, Step step, double storedRateC, HealthEstimate health) {
    rest.accept(step);
    boolean relaxed = rest.isRelaxed(step.celsius());
    if (reading != null && (!relaxed || step.gapSeconds() > 0)) {
      count.correct(reading);
      reading = null;
    }
    if (rest.isResting() && (reading != null || step.hasVoltage())) {
      count.hold(step, health, rest.meanRateC());
    } else {
      count.add(step, storedRateC, health);
      hysteresis.follow(step);
    }
    if (step.hasVoltage()) {
      if (relaxed && step.hasCurrent()) {
        restVolts =
            reading == null
                ? step.volts()
                : step.smoothed(restVolts, step.volts(), SMOOTHING_SECONDS);
        reading = ocv.rested(restVolts, step.celsius(), hysteresis.branch());
      } else if (rest.hasJustWoken()) {
        // A vehicle often wakes its gateway with a load already on.
        count.correct(ocv.justWoken(step, hysteresis.branch()));
      }
    } else if (reading != null) {
      // With no voltage to renew it, a reading grows stale as fast as a quiet current could flow.
      reading =
          new Belief(
              reading.soc(), reading.sigma() + restBandC * step.hours() / ChargeEstimate.SIGMAS);
    }
    return reading == null ? count.belief() : count.weighedWith(reading);
  }

  void save(StateWriter state) {
    rest.save(state);
    hysteresis.save(state);
    state.putDouble(restVolts).putBoolean(reading != null);
    if (reading != null) {
      state.putDouble(reading.soc()).putDouble(reading.sigma());
    }
  }

  void restore(StateReader state) {
    rest.restore(state);
    hysteresis.restore(state);
    restVolts = state.getDouble();
    reading = state.getBoolean() ? new Belief(state.getDouble(), state.getDouble()) : null;
  }
}
