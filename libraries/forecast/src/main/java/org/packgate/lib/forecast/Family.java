package org.packgate.lib.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The curves that particles may follow.
 *
 * @param logLives the logarithm of each curve's likeliest life
 * @param logLifeSpreads the standard deviation around that
 * @param offset the standard deviation of a pack's health around a curve's, at the start
 * @param depthSpread the standard deviation of how deep a curve's fade goes, as a share
 * @param blend the usual share of a second curve in a particle
 */
@SuppressWarnings("ArrayRecordComponent") // Read for every particle, and never compared.
record Family(
    List<FadeCurve> curves,
    double[] logLives,
    double[] logLifeSpreads,
    double offset,
    double depthSpread,
    double blend) {
  /** How far a pack's life may lie from that of a donor with its shape. */
  private static final double DONOR_SPREAD = 0.045;

  private static final double KNEE_SHARE = 0.85;
  private static final double LIFE_OVER_AGE = 1.6;
  private static final double SHORT_LIFE_CYCLES = 300;
  private static final double UNRATED_SPREAD = 0.35;
  private static final double RATED_SPREAD = 0.35;
  private static final List<double[]> SHAPES =
      IntStream.range(0, 256).mapToObj(seed -> shape(new SplittableRandom(seed))).toList();

  static Family ofDonors(List<FadeCurve> donors, double noise) {
    // A few donors say little of how far lives differ.
    double spread = Math.hypot(DONOR_SPREAD, 0.2 / donors.size());
    return new Family(
        donors,
        donors.stream().mapToDouble(donor -> StrictMath.log(donor.lifeCycles())).toArray(),
        donors.stream().mapToDouble(donor -> Math.hypot(spread, donor.lifeDoubt())).toArray(),
        Math.hypot(0.0025, 0.3 * noise),
        0.1,
        0.15);
  }

  /**
   * Fades that slow, run straight or turn at a knee. Without a rating, a pack is taken to be
   * somewhere in the middle of its life, unless it is so young that no cell would be.
   */
  static Family broad(History history, double endSoh, double ratedCycles) {
    double age = history.age();
    boolean rated = ratedCycles > 0;
    Trend trend = new Trend(history);
    // A young pack that is plainly fading fast is not owed a usual life.
    double shortLife =
        trend.hasFaded()
            ? Math.min(SHORT_LIFE_CYCLES, trend.straightCyclesTo(endSoh))
            : SHORT_LIFE_CYCLES;
    double life =
        rated ? Math.max(ratedCycles, 1.3 * age) : Math.hypot(LIFE_OVER_AGE * age, shortLife);
    double spread = rated ? RATED_SPREAD : UNRATED_SPREAD * (1 + Math.pow(shortLife / life, 2));
    // A history that begins late in life does not show the health when new.
    double seenSoh = trend.startSoh;
    double lateness = Math.min(1, 2 * history.cycle(0) / life);
    double startSoh = Math.max(endSoh + 0.01, seenSoh + lateness * Math.max(0, 1 - seenSoh));
    List<FadeCurve> curves =
        SHAPES.stream()
            .map(
                shape ->
                    new FadeCurve(
                        Arrays.stream(shape)
                            .map(fallen -> startSoh - (startSoh - endSoh) * fallen)
                            .toArray(),
                        life,
                        spread))
            .toList();
    return new Family(
        curves,
        curves.stream().mapToDouble(curve -> StrictMath.log(life)).toArray(),
        curves.stream().mapToDouble(FadeCurve::lifeDoubt).toArray(),
        0.01 + 0.05 * lateness,
        0.03,
        0.15);
  }

  /** The share of the whole fade that is gone at each knot. */
  private static double[] shape(RandomGenerator random) {
    double slowing = random.nextDouble(0.4, 1.2);
    double kneeDepth = random.nextDouble() < KNEE_SHARE ? 0.97 * Math.sqrt(random.nextDouble()) : 0;
    double sharpness = 3 * StrictMath.pow(6, random.nextDouble());
    return IntStream.rangeClosed(0, FadeCurve.SEGMENTS)
        .mapToDouble(knot -> knot / (double) FadeCurve.SEGMENTS)
        .map(
            share ->
                (1 - kneeDepth) * StrictMath.pow(share, slowing)
                    + kneeDepth * StrictMath.pow(share, sharpness))
        .toArray();
  }
}
