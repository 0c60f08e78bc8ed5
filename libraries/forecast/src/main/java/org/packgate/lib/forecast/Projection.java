package org.packgate.lib.forecast;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** One particle filter's view of what is left, and the curve of the particle in the middle. */
record Projection(
    Remaining remaining, DoubleUnaryOperator curve, double curveEndCycle, double logEvidence) {
  static Projection of(
      History history, Family family, double endSoh, int particles, RandomGenerator random) {
    Steps steps = new Steps(history);
    ParticleFilter filter = new ParticleFilter(steps, family, particles, random);
    List<Particle> all = filter.particles();
    double[] ends =
        all.stream().mapToDouble(particle -> particle.endOfLife(steps, endSoh, random)).toArray();
    Remaining remaining = Remaining.of(ends, history.age());
    double end = history.age() + remaining.median();
    int middle = 0;

    for (int i = 0; i < ends.length; i++) {
      middle = Math.abs(ends[i] - end) < Math.abs(ends[middle] - end) ? i : middle;
    }
    return new Projection(remaining, all.get(middle)::curveAt, end, filter.logEvidence());
  }

  Projection with(Remaining other) {
    return new Projection(other, curve, curveEndCycle, logEvidence);
  }
}
