package org.packgate.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.packgate.api.estimate.LifeForecast;
import org.packgate.lib.forecast.Forecaster;
import org.packgate.lib.forecast.History;
import org.packgate.lib.forecast.Prior;
import org.packgate.lib.forecast.PriorLearner;

/** One forecast at mid-life from 600 readings, with a prior of 100 donors and alone. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
public class ForecastBenchmark {
  @Param({"1000", "2000", "4000", "8000"})
  public int particles;

  private final History history = fade(1000, 0.6, new SplittableRandom(0)).until(600);
  private final Prior prior = prior();

  @Benchmark
  public LifeForecast fleet() {
    return new Forecaster(0.8, prior, Double.NaN, particles, 1).forecast(history, false, 1);
  }

  @Benchmark
  public LifeForecast alone() {
    return new Forecaster(0.8, null, Double.NaN, particles, 1).forecast(history, false, 1);
  }

  private static Prior prior() {
    SplittableRandom random = new SplittableRandom(1);
    PriorLearner learner = new PriorLearner(0.8);
    for (int donor = 0; donor < 100; donor++) {
      learner.add(fade(random.nextInt(700, 1400), random.nextDouble(0.4, 0.8), random));
    }
    return learner.learn().orElseThrow();
  }

  private static History fade(int life, double kneeShare, RandomGenerator random) {
    double[] cycles = IntStream.rangeClosed(1, life).asDoubleStream().toArray();
    return History.of(
        cycles,
        Arrays.stream(cycles)
            .map(
                cycle ->
                    1
                        - 0.2
                            * ((1 - kneeShare) * Math.sqrt(cycle / life)
                                + kneeShare * Math.pow(cycle / life, 6))
                        + 0.0003 * random.nextGaussian())
            .toArray());
  }
}
