package org.packgate.lib.forecast;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Made-up lives with a known end, at 80 %, whose knee is an exponential and so not of our family.
 */
final class Fades {
  private Fades() {}

  static double soh(double cycle, double life) {
    double share = cycle / life;
    return 1 - 0.07 * share - 0.13 * Math.expm1(7 * share) / Math.expm1(7);
  }

  static History of(double lastCycle, double noise, DoubleUnaryOperator soh) {
    double[] cycles =
        DoubleStream.iterate(1, cycle -> cycle <= lastCycle, cycle -> cycle + 2).toArray();
    Random random = new Random((long) lastCycle);
    return History.of(
        cycles,
        Arrays.stream(cycles)
            .map(cycle -> soh.applyAsDouble(cycle) + noise * random.nextGaussian())
            .toArray());
  }

  static History until(double share, double life, double noise) {
    return of(share * life, noise, cycle -> soh(cycle, life));
  }

  /** Twelve donors with lives of 700 to 1,250 cycles. */
  static Prior fleet() {
    PriorLearner learner = new PriorLearner(0.8);
    IntStream.range(0, 12).forEach(donor -> learner.add(until(1.02, 700 + 50 * donor, 0.0005)));
    return learner.learn().orElseThrow();
  }
}
