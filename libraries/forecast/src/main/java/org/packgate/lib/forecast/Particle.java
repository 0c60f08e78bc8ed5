package org.packgate.lib.forecast;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * One guess at a pack's whole life: a blend of two curves, stretched in time and depth, and an AR
 * model of the departure from it.
 */
final class Particle {
  /** The guess, apart from the departure. Blend and depth have standard normal priors. */
  record Guess(int curve, int other, int model, double logLife, double blend, double depth) {}

  final Guess guess;
  final ResidualModel model;
  final double[] state;
  double logLikelihood;

  private final FadeCurve curve;
  private final FadeCurve other;
  private final double lifeCycles;
  private final double blend;
  private final double depth;
  private final double start;
  private final double logPrior;

  Particle(Guess guess, Family family, List<ResidualModel> models) {
    this.guess = guess;
    model = models.get(guess.model());
    state = new double[ResidualModel.STATES];
    curve = family.curves().get(guess.curve());
    other = family.curves().get(guess.other());
    lifeCycles = StrictMath.exp(guess.logLife());
    blend = Math.min(1, family.blend() * Math.abs(guess.blend()));
    depth = Math.max(0.2, 1 + family.depthSpread() * guess.depth());
    start = shape(0);
    double spread = family.logLifeSpreads()[guess.curve()];
    double stretch = (guess.logLife() - family.logLives()[guess.curve()]) / spread;
    logPrior =
        -StrictMath.log(spread * ParticleFilter.stretchRarity(stretch))
            - (guess.blend() * guess.blend() + guess.depth() * guess.depth()) / 2;
  }

  private Particle(Particle original) {
    guess = original.guess;
    model = original.model;
    state = original.state.clone();
    logLikelihood = original.logLikelihood;
    curve = original.curve;
    other = original.other;
    lifeCycles = original.lifeCycles;
    blend = original.blend;
    depth = original.depth;
    start = original.start;
    logPrior = original.logPrior;
  }

  Particle copy() {
    return new Particle(this);
  }

  double logPrior() {
    return logPrior;
  }

  /** The curve's health at a cycle, without the departure. */
  double curveAt(double cycle) {
    return start + depth * (shape(cycle / lifeCycles) - start);
  }

  /** Takes the next step, and returns the logarithm of its likelihood. */
  double observe(Steps steps, int step) {
    double likelihood = model.observe(state, step, steps.sohs[step] - curveAt(steps.cycles[step]));
    logLikelihood += likelihood;
    return likelihood;
  }

  /** Runs the state equation forward from the last step, and returns the cycle of the crossing. */
  double endOfLife(Steps steps, double endSoh, RandomGenerator random) {
    double[] future = state.clone();
    future[0] += model.levelDoubt() * random.nextGaussian();
    double cycle = steps.cycles[steps.count - 1];
    double soh = curveAt(cycle) + future[0];
    double stride = steps.widthCycles;
    for (int step = 0; soh > endSoh; step++) {
      // Further ahead than the history is long, the departure is held and the strides grow.
      if (step < steps.count) {
        model.advance(future, model.lastShock() * random.nextGaussian());
      } else {
        stride = Math.max(stride, cycle / FadeCurve.SEGMENTS * 2);
      }
      double next = curveAt(cycle + stride) + future[0];
      if (next <= endSoh) {
        return cycle + stride * (soh - endSoh) / (soh - next);
      }
      cycle += stride;
      soh = next;
    }
    return cycle;
  }

  private double shape(double share) {
    return (1 - blend) * curve.at(share) + blend * other.at(share);
  }
}
