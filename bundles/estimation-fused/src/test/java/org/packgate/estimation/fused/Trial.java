package org.packgate.estimation.fused;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import org.packgate.acquisition.simulator.PackSimulator;
import org.packgate.acquisition.simulator.Scenario;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.CircuitEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.lib.profiles.Profiles;
import org.packgate.lib.testing.Rig;

/** The estimator watching a simulated pack, and its score against the truth. */
final class Trial {
  static final double HOUR = 3600;
  static final double DAY = 86_400;

  final Pack pack;
  final PackSimulator simulator;
  final Rig rig;
  private double seconds;
  private double errorSeconds;
  private double coveredSeconds;
  private double worst;

  Trial(String cell, double soc, double offsetC) {
    this(pack(cell, 1), scenario(soc, 1, offsetC));
  }

  Trial(Pack pack, Scenario scenario) {
    this.pack = pack;
    simulator = new PackSimulator(pack, scenario);
    rig = new Rig(pack, new FusedProvider()::start);
  }

  static Pack pack(String cell, int series) {
    try {
      return new Pack("car", Profiles.load(cell, Path.of(".")).withCapacity(50), series, 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Scenario scenario(double soc, double soh, double offsetC) {
    return Scenario.DEFAULT
        .with(new Scenario.Cells(soc, soh, 0, 0.02, 0.004))
        .with(new Scenario.Usage(2, 30, 0.35, 0.3, 3))
        .with(new Scenario.Sensor(offsetC, 0.01, 0.003, 0.002, 0.001, 0.001));
  }

  /** Follows the simulator's daily schedule. */
  Trial live(double duration) {
    double end = simulator.timeSeconds() + duration;
    while (simulator.timeSeconds() < end) {
      show(simulator.next());
    }
    return this;
  }

  Trial hold(double rateC, double duration) {
    for (double held = 0; held < duration; held += 2) {
      show(step(rateC));
    }
    return this;
  }

  Sample step(double rateC) {
    return simulator.step(rateC * pack.ratedAmpHours(), 2);
  }

  void show(Sample sample) {
    rig.accept(sample);
    double truth = simulator.truth().soc();
    seconds += sample.intervalSeconds();
    errorSeconds += sample.intervalSeconds() * error();
    coveredSeconds +=
        charge().low() <= truth && truth <= charge().high() ? sample.intervalSeconds() : 0;
    worst = Math.max(worst, error());
  }

  Trial scoreAnew() {
    seconds = 0;
    errorSeconds = 0;
    coveredSeconds = 0;
    worst = 0;
    return this;
  }

  ChargeEstimate charge() {
    return Objects.requireNonNull(rig.latest(ChargeEstimate.class));
  }

  CircuitEstimate circuit() {
    return Objects.requireNonNull(rig.latest(CircuitEstimate.class));
  }

  double error() {
    return Math.abs(charge().soc() - simulator.truth().soc());
  }

  double meanError() {
    return errorSeconds / seconds;
  }

  double worstError() {
    return worst;
  }

  double cover() {
    return coveredSeconds / seconds;
  }
}
