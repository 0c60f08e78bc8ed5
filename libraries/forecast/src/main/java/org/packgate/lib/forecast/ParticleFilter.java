package org.packgate.lib.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A sequential particle filter over a history's steps.
 *
 * <p>Resampling alone would collapse onto a few guesses, since a guess does not change by itself.
 * So each resampling is followed by a Metropolis move of every particle, judged on all steps so
 * far.
 */
final class ParticleFilter {
  private static final double RESAMPLE_BELOW = 0.5;

  /** Steps are not as independent as the model takes them to be, so each counts for less. */
  private static final double TEMPERING = 0.7;

  private static final int MOVES = 2;
  private static final int LAST_MOVES = 2;

  private final Steps steps;
  private final Family family;
  private final List<ResidualModel> models;
  private final RandomGenerator random;
  private final Weights weights;
  private Particle[] particles;
  private double logEvidence;

  ParticleFilter(Steps steps, Family family, int count, RandomGenerator random) {
    this.steps = steps;
    this.family = family;
    this.random = random;
    models = ResidualModel.candidates(steps, family.offset());
    weights = new Weights(count);
    particles = new Particle[count];
    Arrays.setAll(particles, i -> draw(anyCurve()));
    double[] likelihoods = new double[count];
    for (int step = 0; step < steps.count; step++) {
      for (int i = 0; i < count; i++) {
        likelihoods[i] = TEMPERING * particles[i].observe(steps, step);
      }
      logEvidence += weights.weigh(likelihoods);

      if (step == steps.count - 1) {
        renew(step, LAST_MOVES);
      } else if (weights.effectiveShare() < RESAMPLE_BELOW) {
        renew(step, MOVES);
      }
    }
  }

  /**
   * One over the density, up to a factor, of Student's t with two degrees: some packs lie far out.
   */
  static double stretchRarity(double deviations) {
    double base = 2 + deviations * deviations;
    return base * Math.sqrt(base);
  }

  /** After the last step; all weigh the same. */
  List<Particle> particles() {
    return List.of(particles);
  }

  /** How well the family explains the history, to set against another's. */
  double logEvidence() {
    return logEvidence;
  }

  private Particle draw(int curve) {
    double even = random.nextDouble(-0.998, 0.998);
    double stretch = even * Math.sqrt(2 / (1 - even * even));
    return particle(
        new Particle.Guess(
            curve,
            anyCurve(),
            random.nextInt(models.size()),
            family.logLives()[curve] + family.logLifeSpreads()[curve] * stretch,
            random.nextGaussian(),
            random.nextGaussian()));
  }

  private void renew(int lastStep, int moves) {
    Particle[] parents =
        Arrays.stream(weights.resample(random))
            .mapToObj(parent -> particles[parent])
            .toArray(Particle[]::new);
    particles = Arrays.stream(parents).map(Particle::copy).toArray(Particle[]::new);
    for (int move = 0; move < moves; move++) {
      for (int i = 0; i < particles.length; i++) {
        Particle present = particles[i];
        Particle proposed = particle(nudge(present.guess));
        for (int step = 0; step <= lastStep; step++) {
          proposed.observe(steps, step);
        }
        double odds =
            proposed.logPrior()
                - present.logPrior()
                + TEMPERING * (proposed.logLikelihood - present.logLikelihood);
        if (odds > -random.nextExponential()) {
          particles[i] = proposed;
        }
      }
    }
  }

  /** A symmetric proposal that changes some parts of a guess, by a step of any size. */
  private Particle.Guess nudge(Particle.Guess guess) {
    double size = 1.0 / (1 << random.nextInt(4));
    int kind = random.nextInt(6);
    return new Particle.Guess(
        kind == 0 ? anyCurve() : guess.curve(),
        kind == 1 ? anyCurve() : guess.other(),
        kind == 2 ? random.nextInt(models.size()) : guess.model(),
        guess.logLife() + size * size * 0.4 * random.nextGaussian(),
        guess.blend() + size * random.nextGaussian(),
        guess.depth() + size * random.nextGaussian());
  }

  private int anyCurve() {
    return random.nextInt(family.curves().size());
  }

  private Particle particle(Particle.Guess guess) {
    return new Particle(guess, family, models);
  }
}
