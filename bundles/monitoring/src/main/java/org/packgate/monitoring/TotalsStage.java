package org.packgate.monitoring;

import java.util.Arrays;
import org.packgate.api.alarm.Totals;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.StateWriter;

/**
 * Adds up the pack's use. It publishes only what a checkpoint already holds, a minute or two
 * behind, so that no total can fall after a power cut.
 */
final class TotalsStage implements Stage {
  static final String NAME = "totals";

  /** Less is a sensor's offset, which would add up while parked. */
  private static final double LEAST_C_RATE = 0.02;

  private static final double HOT_CELSIUS = 45;
  private static final double COLD_CELSIUS = 0;
  private static final double NEAR_FULL = 0.95;
  private static final double NEAR_EMPTY = 0.1;
  private static final double DEEP = 0.05;
  private static final double RECOVERED = 0.2;
  private static final double IN_USE_EVERY_SECONDS = 60;
  private static final double PARKED_EVERY_SECONDS = 3600;

  /** The sums, in the order of {@link Totals}. */
  private static final int CHARGED = 0;

  private static final int DISCHARGED = 1;
  private static final int CHARGED_ENERGY = 2;
  private static final int DISCHARGED_ENERGY = 3;
  private static final int CYCLES = 4;
  private static final int HOT = 5;
  private static final int COLD = 6;
  private static final int FULL = 7;
  private static final int EMPTY = 8;
  private static final int DEEP_DISCHARGES = 9;

  private final StageContext context;
  private final double[] sums = new double[DEEP_DISCHARGES + 1];
  private final double[] saved = new double[sums.length];
  private double savedAtSeconds;
  private boolean deep;
  private boolean unpublished;

  TotalsStage(StageContext context) {
    this.context = context;
    context
        .saved(NAME)
        .map(state -> state.read(1))
        .ifPresent(
            in -> {
              in.getDoubles(sums);
              in.getDoubles(saved);
              savedAtSeconds = in.getDouble();
              deep = in.getBoolean();
            });
    publish();
  }

  @Override
  public void accept(Sample sample) {
    Pack pack = context.pack();
    double seconds = sample.intervalSeconds();
    double amps = pack.cellAmps(sample) * pack.parallel();
    if (Math.abs(amps) > LEAST_C_RATE * pack.ratedAmpHours()) {
      double ampHours = Math.abs(amps) * seconds / 3600;
      double volts = pack.believable(pack.cellVolts(sample)) * pack.series();
      sums[amps > 0 ? CHARGED : DISCHARGED] += ampHours;
      sums[amps > 0 ? CHARGED_ENERGY : DISCHARGED_ENERGY] +=
          Double.isNaN(volts) ? 0 : ampHours * volts;
      sums[CYCLES] += amps > 0 ? 0 : ampHours / pack.ratedAmpHours();
    }
    double celsius = Pack.celsius(sample, Double.NaN);
    sums[HOT] += celsius > HOT_CELSIUS ? seconds : 0;
    sums[COLD] += celsius < COLD_CELSIUS ? seconds : 0;
    ChargeEstimate charge = context.latest(ChargeEstimate.class);
    if (charge != null) {
      sums[FULL] += charge.soc() > NEAR_FULL ? seconds : 0;
      sums[EMPTY] += charge.soc() < NEAR_EMPTY ? seconds : 0;
      // A first guess under load may pass through empty, but not with a narrow interval.
      boolean nowDeep =
          deep ? charge.soc() < RECOVERED : charge.soc() < DEEP && charge.high() < RECOVERED;
      sums[DEEP_DISCHARGES] += nowDeep && !deep ? 1 : 0;
      deep = nowDeep;
    }
    boolean used = sums[CHARGED] + sums[DISCHARGED] > saved[CHARGED] + saved[DISCHARGED];
    if (Math.abs(sample.elapsedSeconds() - savedAtSeconds)
        >= (used || unpublished ? IN_USE_EVERY_SECONDS : PARKED_EVERY_SECONDS)) {
      publish();
      unpublished = used;
      savedAtSeconds = sample.elapsedSeconds();
      if (!Arrays.equals(sums, saved)) {
        System.arraycopy(sums, 0, saved, 0, sums.length);
        context.saveSoon();
      }
    }
  }

  @Override
  public State save() {
    return new StateWriter()
        .putDoubles(sums)
        .putDoubles(saved)
        .putDouble(savedAtSeconds)
        .putBoolean(deep)
        .toState(NAME, 1);
  }

  private void publish() {
    context.publish(
        new Totals(
            saved[CHARGED],
            saved[DISCHARGED],
            saved[CHARGED_ENERGY],
            saved[DISCHARGED_ENERGY],
            saved[CYCLES],
            saved[HOT],
            saved[COLD],
            saved[FULL],
            saved[EMPTY],
            (int) saved[DEEP_DISCHARGES]));
  }
}
