package org.packgate.estimation.counting;

import org.packgate.api.estimate.Anchor;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Counting with an efficiency that is learned on the road (Zhao, Lin and Chen 2016; Zhang, Zhao and
 * Chen 2015).
 *
 * <p>The calibration stage learns the lattice and finds the anchors. Without it, this counts with
 * the profile's table and is reset at rest alone.
 */
final class Lattice implements Method {
  static final String NAME = "lattice";

  /** Allows for the rounding of a sum of intervals. */
  private static final double SLACK_SECONDS = 1e-3;

  private final StageContext context;
  private final CountingModel prior;
  private final RestReset reset;
  private double anchorSeconds = Double.NEGATIVE_INFINITY;

  Lattice(StageContext context, Tuning tuning) {
    this.context = context;
    prior = context.pack().cell().counting();
    reset = new RestReset(context.pack().cell(), tuning);
  }

  @Override
  public Belief advance(Integrator count, Step step, HealthEstimate health) {
    Anchor anchor = context.latest(Anchor.class);
    if (anchor != null && anchor.elapsedSeconds() != anchorSeconds) {
      anchorSeconds = anchor.elapsedSeconds();
      // One from before a switch to this method is no longer the present charge.
      if (anchorSeconds >= step.startSeconds() - SLACK_SECONDS) {
        count.correct(new Belief(anchor.soc(), anchor.sigma()));
      }
    }
    Efficiency learned = context.latest(Efficiency.class);
    double storedRateC =
        learned == null || !step.hasCurrent()
            ? reset.storedRateC(step, prior)
            : learned.storedRateC(step.rateC(), step.celsius(), count.soc());
    return reset.advance(count, step, storedRateC, health);
  }

  @Override
  public void save(StateWriter state) {
    reset.save(state.putDouble(anchorSeconds));
  }

  @Override
  public void restore(StateReader state) {
    anchorSeconds = state.getDouble();
    reset.restore(state);
  }
}
