package org.packgate.calibration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.osgi.util.converter.Converters;
import org.packgate.acquisition.simulator.PackSimulator;
import org.packgate.acquisition.simulator.Scenario;
import org.packgate.api.pack.Pack;
import org.packgate.lib.profiles.Profiles;
import org.packgate.lib.testing.Rig;

/** A simulated pack with the calibration stage behind it. */
final class Bench {
  static final double AMP_HOURS = 20;
  static final double DAY_SECONDS = 86_400;

  /** The simulator's days in coarse steps, and never charged to full. */
  static final Scenario PARTIAL = Scenario.DEFAULT.with(new Scenario.Usage(10, 120, 0.35, 0.3, 0));

  final PackSimulator simulator;
  final Rig rig;

  Bench(Pack truth, Pack configured, Scenario scenario, Map<String, Object> settings) {
    simulator = new PackSimulator(truth, scenario);
    rig = new Rig(configured, provider(settings)::start);
  }

  /** One cell with an exact sensor, at a steady temperature. */
  static Bench of(String cell, double soc, double celsius) {
    Pack pack = pack(cell, AMP_HOURS, 1);
    return new Bench(
        pack,
        pack,
        Scenario.DEFAULT
            .with(Scenario.Sensor.EXACT)
            .with(new Scenario.Cells(soc, 1, 0, 0, 0))
            .with(new Scenario.Climate(celsius, 0, 0)),
        Map.of());
  }

  static Pack pack(String cell, double ampHours, int series) {
    try {
      return new Pack("test", Profiles.load(cell, Path.of(".")).withCapacity(ampHours), series, 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static <T> T config(Class<T> type, Map<String, Object> settings) {
    return Converters.standardConverter().convert(settings).to(type);
  }

  static CalibrationProvider provider(Map<String, Object> settings) {
    return new CalibrationProvider(config(CalibrationConfig.class, settings));
  }

  static Tuning tuning(Map<String, Object> settings) {
    return Tuning.of(config(CalibrationConfig.class, settings));
  }

  Bench days(double days) {
    double end = simulator.timeSeconds() + days * DAY_SECONDS;
    while (simulator.timeSeconds() < end) {
      rig.accept(simulator.next());
    }
    return this;
  }

  Bench run(double rateC, double minutes) {
    for (int i = 0; i < minutes * 6; i++) {
      rig.accept(simulator.step(rateC * AMP_HOURS, 10));
    }
    return this;
  }

  /** The pack goes on while the gateway is off. */
  Bench unwatched(double rateC, double minutes) {
    for (int i = 0; i < minutes; i++) {
      simulator.step(rateC * AMP_HOURS, 60);
    }
    return this;
  }

  <T extends Record> T found(Class<T> kind) {
    return Objects.requireNonNull(rig.latest(kind), kind.getSimpleName());
  }
}
