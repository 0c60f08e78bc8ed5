package org.packgate.lib.forecast;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.LifeForecast;

/**
 * Forecasts the end of life. The same history, settings and seed give the same forecast.
 *
 * @param endSoh the end of life, as a share of the rated capacity
 * @param ratedCycles the maker's cycle life, used without a prior; NaN if unknown
 */
public record Forecaster(
    double endSoh, @Nullable Prior prior, double ratedCycles, int particles, long seed) {
  public static final int USUAL_PARTICLES = 2000;
  public static final int LEAST_READINGS = 5;

  /** With no prior or rating, a pack that is younger and has not faded gives nothing to go on. */
  private static final double LEAST_UNFADED_CYCLES = 50;

  /** The broad family must beat the fleet by this much log evidence for a pack to be unlike it. */
  private static final double UNLIKE_EVIDENCE = 8;

  /** Or its life must lie this factor outside the donors' lives. */
  private static final double UNLIKE_LIFE = 1.5;

  private static final double MOST_REGRESSION_SHARE = 0.55;
  private static final int BAND_LEVELS = 16;

  /**
   * Forecasts from a history.
   *
   * @param asPublished whether to use the plain AR model and particle filter instead
   * @param cyclesPerDay the recent use, or NaN
   */
  public LifeForecast forecast(History history, boolean asPublished, double cyclesPerDay) {
    LifeForecast.Mode mode =
        asPublished
            ? LifeForecast.Mode.PUBLISHED
            : prior == null ? LifeForecast.Mode.ALONE : LifeForecast.Mode.FLEET;
    Answer answer = new Answer(mode, history, cyclesPerDay);
    Trend trend = answer.trend;
    if (trend == null) {
      return answer.none(
          "too little history: "
              + history.size()
              + " of the "
              + LEAST_READINGS
              + " readings needed");
    }
    if (trend.soh <= endSoh) {
      double crossed = history.crossing(endSoh);
      return answer.build(
          crossed, crossed, crossed, false, List.of(), "already past its end of life");
    }
    RandomGenerator random = new SplittableRandom(seed);
    if (asPublished) {
      return published(answer, history, random);
    }
    if (prior != null) {
      return withFleet(answer, history, prior, random);
    }
    if (!trend.hasFaded() && Double.isNaN(ratedCycles) && history.age() < LEAST_UNFADED_CYCLES) {
      return answer.none("too little history: no fade shows yet");
    }
    return answer.from(alone(history, ratedCycles, particles, random), false);
  }

  private LifeForecast published(Answer answer, History history, RandomGenerator random) {
    Remaining left =
        Remaining.of(
            new PublishedFilter(history).endCycles(endSoh, particles, random), history.age());
    if (!Double.isFinite(left.median())) {
      return answer.none("the series shows too little fade to reach the threshold");
    }
    return answer.from(
        new Projection(left, cycle -> -cycle, history.age() + left.median(), 0), false);
  }

  private Projection alone(History history, double rated, int count, RandomGenerator random) {
    Projection raw =
        Projection.of(history, Family.broad(history, endSoh, rated), endSoh, count, random);
    return raw.with(
        raw.remaining()
            .widened(
                Prior.widening(
                    Prior.USUAL_QUIET_WIDENING, Prior.USUAL_NOISY_WIDENING, history.noise())));
  }

  private LifeForecast withFleet(
      Answer answer, History history, Prior fleet, RandomGenerator random) {
    Projection raw =
        Projection.of(
            history, Family.ofDonors(fleet.donors(), history.noise()), endSoh, particles, random);
    Remaining left = raw.remaining();
    // The donors' lives say little of the life to another threshold.
    if (Math.abs(fleet.endSoh() - endSoh) < 0.002) {
      left =
          LifeRegression.of(history, fleet.donors(), random)
              .map(
                  opinion ->
                      opinion.heardBy(
                          raw.remaining(),
                          history.age(),
                          MOST_REGRESSION_SHARE * Prior.quietness(history.noise())))
              .orElse(left);
    }
    left =
        left.widened(Prior.widening(fleet.quietWidening(), fleet.noisyWidening(), history.noise()));

    Projection broad = alone(history, Double.NaN, Math.max(1, particles / 3), random);
    double lead = broad.logEvidence() - raw.logEvidence();
    DoubleSummaryStatistics lives =
        fleet.donors().stream().mapToDouble(donor -> donor.cycleAt(endSoh)).summaryStatistics();
    double end = history.age() + left.median();
    boolean unlike =
        lead > UNLIKE_EVIDENCE
            || end > UNLIKE_LIFE * lives.getMax()
            || end < lives.getMin() / UNLIKE_LIFE;
    return answer.from(
        raw.with(
            unlike
                ? left.joinedWith(
                    broad.remaining(), Math.max(0, Math.min(1, lead / UNLIKE_EVIDENCE / 3)))
                : left),
        unlike);
  }

  /** Puts a forecast's figures together with what the history shows by itself. */
  private final class Answer {
    private final LifeForecast.Mode mode;
    private final History history;
    private final double cyclesPerDay;
    final @Nullable Trend trend;

    Answer(LifeForecast.Mode mode, History history, double cyclesPerDay) {
      this.mode = mode;
      this.history = history;
      this.cyclesPerDay = cyclesPerDay;
      trend = history.size() < LEAST_READINGS ? null : new Trend(history);
    }

    LifeForecast none(String note) {
      return build(Double.NaN, Double.NaN, Double.NaN, false, List.of(), note);
    }

    /** The band is the middle particle's curve, stretched in time to each end of the interval. */
    LifeForecast from(Projection projection, boolean unlike) {
      Trend trend = Objects.requireNonNull(this.trend);
      Remaining left = projection.remaining();
      double age = history.age();
      double top = projection.curve().applyAsDouble(age);
      double drop = top - projection.curve().applyAsDouble(projection.curveEndCycle());
      List<LifeForecast.Level> band = new ArrayList<>();
      double fallen = 0;
      for (int level = 0; level <= BAND_LEVELS; level++) {
        double share = level / (double) BAND_LEVELS;
        double there =
            projection.curve().applyAsDouble(age + share * (projection.curveEndCycle() - age));
        fallen = Math.max(fallen, Math.min(1, drop > 0 ? (top - there) / drop : share));
        band.add(
            new LifeForecast.Level(
                trend.soh - fallen * (trend.soh - endSoh),
                age + share * left.median(),
                age + share * left.low(),
                share == 0 ? age : age + share * left.high()));
      }
      String note =
          unlike
              ? "unlike every donor, so the interval is wider"
              : trend.hasFaded() ? "" : "no fade shows yet, so this rests on other cells alone";
      return build(age + left.median(), age + left.low(), age + left.high(), unlike, band, note);
    }

    LifeForecast build(
        double end,
        double low,
        double high,
        boolean unlike,
        List<LifeForecast.Level> band,
        String note) {
      return new LifeForecast(
          mode,
          trend == null ? LifeForecast.Condition.UNKNOWN : trend.condition(endSoh),
          history.age(),
          trend == null ? Double.NaN : trend.soh,
          end,
          low,
          high,
          trend != null && trend.hasKnee(endSoh),
          unlike,
          cyclesPerDay,
          band,
          note);
    }
  }
}
