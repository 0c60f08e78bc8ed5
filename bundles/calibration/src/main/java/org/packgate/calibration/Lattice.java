package org.packgate.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Counts charge by current and temperature between anchors, and learns from the latest stretches as
 * Zhao, Lin and Chen do.
 */
final class Lattice {
  private static final double COUNT_ERROR = 0.002;
  private static final double SUPPORT = 0.01;

  /** About a second of driving, in rated capacities. */
  private static final double UNIT_CHARGE = 1e-4;

  /** A stretch must move this much charge, or last so long that an offset shows. */
  private static final double LEAST_CHARGE = 0.25;

  private static final double LEAST_HOURS = 4;

  /** A surer anchor within this much charge takes the place of the last. */
  private static final double NEAR_CHARGE = 0.05;

  private static final double MOST_ANCHOR_SIGMA = 0.06;

  /** What a later rest adds to the mean reading at rest. */
  private static final double REST_SHARE = 0.3;

  private final Tuning.Lattice tuning;
  private final CountingModel prior;
  private final Grid grid;
  private final LossyCounter charge = new LossyCounter(COUNT_ERROR, UNIT_CHARGE);
  private final LossyCounter discharge = new LossyCounter(COUNT_ERROR, UNIT_CHARGE);
  private final List<Stretch> stretches = new ArrayList<>();
  private @Nullable Mark start;

  /** Where the last stretch began, if it ended at {@link #start}. */
  private @Nullable Mark formerStart;

  private Offset atRest = Offset.UNKNOWN;

  Lattice(Tuning.Lattice tuning, CountingModel prior) {
    this.tuning = tuning;
    this.prior = prior;
    grid = new Grid(tuning);
  }

  void count(Step step, double soc, double soh) {
    double magnitudeC = Math.abs(step.rateC());
    if (start != null && magnitudeC * step.seconds() > 0) {
      (step.rateC() > 0 ? charge : discharge)
          .add(grid.cell(magnitudeC, step.celsius(), soc, soh), magnitudeC * step.hours());
    }
  }

  void rested(double measuredRateC) {
    atRest =
        Offset.atRest(
            atRest.equals(Offset.UNKNOWN)
                ? measuredRateC
                : atRest.rateC() + REST_SHARE * (measuredRateC - atRest.rateC()));
  }

  void add(Mark mark) {
    if (mark.fix().sigma() > MOST_ANCHOR_SIGMA) {
      return;
    }
    if (start != null) {
      Tally count = mark.tally().since(start.tally());
      boolean surer =
          count.moved() < NEAR_CHARGE && mark.fix().scatter() < start.fix().scatter() / 1.5;
      if (surer) {
        if (formerStart != null) {
          Stretch last = stretches.remove(stretches.size() - 1);
          stretches.add(Stretch.between(formerStart, mark, last.byKey(2 * grid.keys())));
        }
      } else if (count.moved() >= LEAST_CHARGE || count.watchedHours() >= LEAST_HOURS) {
        keep(Stretch.between(start, mark, byKey()));
        formerStart = start;
      } else {
        return;
      }
    }
    start = mark;
    charge.clear();
    discharge.clear();
  }

  private double[] byKey() {
    double[] byKey = new double[2 * grid.keys()];
    charge.frequent(SUPPORT, (cell, sum) -> grid.spread(cell, sum, byKey));
    discharge.frequent(SUPPORT, (cell, sum) -> grid.spread(cell, -sum, byKey));
    return byKey;
  }

  private void keep(Stretch stretch) {
    stretches.add(stretch);
    if (stretches.size() > tuning.stretches()) {
      stretches.remove(0);
    }
  }

  /** Charge has passed unseen, so the open stretch is void. */
  void cut() {
    start = null;
    formerStart = null;
  }

  /** The sensor's offset, and the lattice unless nothing is known of either. */
  record Learned(Offset offset, @Nullable Efficiency efficiency) {}

  Learned fit(double soh, double sohSigma) {
    if (stretches.isEmpty() && atRest.equals(Offset.UNKNOWN)) {
      return new Learned(atRest, null);
    }
    LatticeFit fit =
        new LatticeFit(stretches, 2 * grid.keys(), tuning.bound(), atRest, soh, sohSigma);
    double[] corrections = fit.corrections();
    return new Learned(
        fit.offset(),
        new Efficiency(
            grid.levels(1, prior, corrections, soh),
            grid.levels(-1, prior, corrections, soh),
            fit.offset().rateC(),
            stretches.size()));
  }

  void save(StateWriter out) {
    atRest.save(out);
    out.putInt(tuning.bins())
        .putDouble(tuning.topRateC())
        .putBoolean(tuning.bySoc())
        .putBoolean(tuning.bySoh())
        .putInt(stretches.size());
    stretches.forEach(stretch -> stretch.save(out));
    charge.save(out);
    discharge.save(out);
    for (Mark mark : Arrays.asList(start, formerStart)) {
      out.putBoolean(mark != null);
      if (mark != null) {
        mark.save(out);
      }
    }
  }

  /** What was counted on a grid of another shape stays, as remainder. */
  void restore(StateReader in) {
    atRest = Offset.restore(in);
    boolean sameGrid =
        tuning.equals(
            new Tuning.Lattice(
                in.getInt(),
                in.getDouble(),
                in.getBoolean(),
                in.getBoolean(),
                tuning.stretches(),
                tuning.bound()));
    for (int left = in.getInt(); left > 0; left--) {
      Stretch stretch = Stretch.restore(in);
      keep(sameGrid ? stretch : stretch.withoutKeys());
    }
    charge.restore(in);
    discharge.restore(in);
    start = in.getBoolean() ? Mark.restore(in) : null;
    formerStart = in.getBoolean() ? Mark.restore(in) : null;
    if (!sameGrid) {
      charge.clear();
      discharge.clear();
    }
  }
}
