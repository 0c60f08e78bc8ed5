package org.packgate.calibration;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.Anchor;
import org.packgate.api.estimate.CapacityReading;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Learns capacity, efficiency and the sensor's offset from anchors and the count between them, and
 * publishes them.
 */
final class Learner implements Sightings {
  private static final String WARNING_TOPIC = "calibration.capacity";
  private static final int IMPLAUSIBLE_RUN = 3;

  /** A wider anchor says less than any estimator knows. */
  private static final double MOST_SHOWN_SIGMA = 0.15;

  private final StageContext context;
  private final Health health;
  private final Meter meter;
  private final Swings swings;
  private final Lattice lattice;
  private Offset offset = Offset.UNKNOWN;
  private @Nullable Anchor anchor;
  private int implausible;
  private boolean changed = true;
  private double elapsedSeconds;

  Learner(StageContext context, Tuning tuning, Health health) {
    this.context = context;
    this.health = health;
    CountingModel prior = context.pack().cell().counting();
    meter = new Meter(prior);
    swings = new Swings(tuning.capacity().leastSwing(), health::fitted);
    lattice = new Lattice(tuning.lattice(), prior);
  }

  void setTime(double seconds) {
    elapsedSeconds = seconds;
  }

  double offsetC() {
    return offset.rateC();
  }

  Meter meter() {
    return meter;
  }

  /**
   * The step's rate is less {@code offsetC}. The state of charge only picks a cell of the lattice.
   */
  void count(Step step, double previousRateC, double offsetC, double soc) {
    meter.add(step, previousRateC, offsetC);
    lattice.count(step, soc, health.soh());
  }

  /** Charge has passed unseen. */
  void cut() {
    swings.cut(offset, this::read);
    lattice.cut();
    changed = true;
  }

  @Override
  public void show(@Nullable Fix fix) {
    if (fix != null && fix.sigma() <= MOST_SHOWN_SIGMA) {
      anchor = new Anchor(fix.soc(), fix.sigma(), fix.kind(), elapsedSeconds);
      context.publish(anchor);
    }
  }

  @Override
  public void learn(@Nullable Fix fix) {
    mark(fix, true);
  }

  @Override
  public void renew(@Nullable Fix fix) {
    mark(fix, false);
  }

  @Override
  public void rested(double measuredRateC) {
    lattice.rested(measuredRateC);
    changed = true;
  }

  private void mark(@Nullable Fix fix, boolean mayEnd) {
    if (fix != null) {
      Mark mark = new Mark(fix, meter.tally());
      swings.add(mark, mayEnd, offset, this::read);
      lattice.add(mark);
      changed = true;
    }
  }

  private void read(Swing swing) {
    if (health.add(swing, elapsedSeconds)) {
      implausible = 0;
      context.clearWarning(WARNING_TOPIC);
      context.saveSoon();
    } else if (++implausible == IMPLAUSIBLE_RUN) {
      double rated = context.pack().ratedAmpHours();
      context.warn(
          WARNING_TOPIC,
          String.format(
              Locale.ROOT,
              "the capacity reads as %.4g Ah where %.4g Ah is rated, and is ignored; check capacity, parallel and the current's sign and unit",
              swing.soh() * rated,
              rated));
    }
  }

  /**
   * Call at the start and after each sample. If anything was learned, fits the lattice and
   * publishes all that is known.
   */
  void publish() {
    if (!changed) {
      return;
    }
    changed = false;
    Lattice.Learned learned = lattice.fit(health.soh(), health.sigmaAround(health.soh()));
    offset = learned.offset();
    offer(Efficiency.class, learned.efficiency());
    offer(HealthEstimate.class, health.estimate());
    offer(CapacityReading.class, health.reading());
    offer(Anchor.class, anchor);
  }

  private <T extends Record> void offer(Class<T> kind, @Nullable T finding) {
    if (finding == null) {
      context.withdraw(kind);
    } else {
      context.publish(finding);
    }
  }

  void save(StateWriter out) {
    meter.tally().save(out);
    swings.save(out);
    lattice.save(out);
    out.putBoolean(anchor != null);
    if (anchor != null) {
      out.putDouble(anchor.soc())
          .putDouble(anchor.sigma())
          .putString(anchor.kind().name())
          .putDouble(anchor.elapsedSeconds());
    }
  }

  void restore(StateReader in) {
    meter.restore(Tally.restore(in));
    swings.restore(in);
    lattice.restore(in);
    if (in.getBoolean()) {
      anchor =
          new Anchor(
              in.getDouble(), in.getDouble(), Anchor.Kind.valueOf(in.getString()), in.getDouble());
    }
  }
}
