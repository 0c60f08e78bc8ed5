package org.packgate.estimation.fused;

import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.CircuitEstimate;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Runs the {@link SocFilter} in the pipeline: gives it its start and capacity, keeps its state. */
final class FusedStage implements Stage {
  static final String NAME = "fused";
  private static final int VERSION = 1;

  /** Nothing more is forgotten after ten years. */
  private static final double LONGEST_SECONDS = 3e8;

  private static final double LEAST_SOH = 0.1;
  private static final double MOST_SOH = 3;
  private static final double MOST_SOH_SIGMA = 0.3;

  private final StageContext context;
  private final Pack pack;
  private final long fingerprint;
  private final Screen screen;
  private SocFilter filter;

  FusedStage(StageContext context) {
    this.context = context;
    pack = context.pack();
    fingerprint = Fingerprint.of(pack);
    screen = new Screen(context);
    filter = new SocFilter(pack.cell());
    context.saved(NAME).ifPresent(state -> restore(state.read(VERSION)));
    publish();
  }

  @Override
  public void accept(Sample sample) {
    HealthEstimate health = context.latest(HealthEstimate.class);
    if (health != null) {
      double rated = pack.cell().capacityAmpHours();
      filter.useCapacity(
          rated * Math.max(LEAST_SOH, Math.min(MOST_SOH, health.soh())),
          rated * Math.min(MOST_SOH_SIGMA, health.sigma()));
    }
    filter.useEfficiency(context.latest(Efficiency.class));
    takeOver();
    filter.accept(
        screen.volts(sample),
        context.pack().cellAmps(sample),
        Pack.celsius(sample, Double.NaN),
        Math.min(LONGEST_SECONDS, sample.intervalSeconds()),
        Math.min(LONGEST_SECONDS, sample.gapSeconds()));
    if (!filter.isSound()) {
      filter = new SocFilter(pack.cell());
      takeOver();
    }
    publish();
  }

  private void takeOver() {
    ChargeEstimate handed = filter.isStarted() ? null : context.latest(ChargeEstimate.class);
    if (handed != null) {
      filter.startFrom(handed.soc(), handed.sigma());
    }
  }

  private void publish() {
    if (filter.isStarted()) {
      context.publish(filter.charge());
      context.publish(
          new CircuitEstimate(filter.offsetAmps() * pack.parallel(), filter.resistanceScale()));
    }
  }

  @Override
  public State save() {
    StateWriter out = new StateWriter().putBoolean(filter.isStarted());
    if (filter.isStarted()) {
      ChargeEstimate charge = filter.charge();
      out.putDouble(charge.soc()).putDouble(charge.sigma());
    }
    filter.save(out.putLong(fingerprint));
    return out.toState(NAME, VERSION);
  }

  private void restore(StateReader in) {
    ChargeEstimate charge =
        in.getBoolean() ? ChargeEstimate.around(in.getDouble(), in.getDouble()) : null;
    if (in.getLong() == fingerprint) {
      filter.restore(in);
    } else if (charge != null) {
      filter.startFrom(charge.soc(), charge.sigma());
    }
  }
}
