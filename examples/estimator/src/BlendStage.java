package org.example.blend;

import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;

/** Counts charge, and leans slowly towards what the voltage says while little current flows. */
final class BlendStage implements Stage {
  private static final double QUIET_C_RATE = 0.05;
  private static final double LEAN_SECONDS = 1800;

  private final StageContext context;
  private final Pack pack;
  private final Charge charge;

  BlendStage(StageContext context) {
    this.context = context;
    pack = context.pack();
    // With no state of our own, go on from the estimator before us, so that there is no step.
    ChargeEstimate before = context.latest(ChargeEstimate.class);
    charge =
        context
            .saved(Charge.FORMAT)
            .map(Charge::read)
            .orElseGet(() -> new Charge(before == null ? Double.NaN : before.soc()));
    publish();
  }

  @Override
  public void accept(Sample sample) {
    // Any reading may be missing, and is then NaN.
    double rate = pack.cellAmps(sample) / pack.cell().capacityAmpHours();
    double volts = pack.believable(pack.cellVolts(sample));
    if (!Double.isNaN(rate)) {
      charge.count(rate * sample.intervalSeconds() / 3600);
    }
    if (!Double.isNaN(volts) && (Math.abs(rate) < QUIET_C_RATE || !charge.isKnown())) {
      double celsius = Pack.celsius(sample, Pack.ASSUMED_CELSIUS);
      double seconds = sample.intervalSeconds() + sample.gapSeconds();
      charge.lean(
          pack.cell().ocvVolts().socAt(volts, celsius), 1 - Math.exp(-seconds / LEAN_SECONDS));
    }
    publish();
  }

  @Override
  public State save() {
    return charge.save();
  }

  private void publish() {
    if (charge.isKnown()) {
      context.publish(charge.estimate());
    }
  }
}
