package org.packgate.tests.product;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.packgate.acquisition.simulator.PackSimulator;
import org.packgate.acquisition.simulator.Scenario;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.lib.profiles.Profiles;

/** A simulated vehicle's days as one log after another, with a wall clock that steps by years. */
final class VehicleLife {
  static final int DAY_SECONDS = 86_400;
  static final int PARKED_STEP_SECONDS = 60;
  private static final int STEP_SECONDS = 5;
  private static final int CELLS = 4;
  private static final int AMP_HOURS = 50;
  private static final long YEAR_2030 = 1_893_456_000L;
  private static final int ERAS = 6;

  private final PackSimulator simulator;
  private final Random random;

  /** Longer than the run, so that a wall time names one sample. */
  private final long eraSeconds;

  private final Map<Long, Double> trueSoc = new HashMap<>();
  private int era;

  VehicleLife(Product product, long seed, int days) throws IOException {
    product.configure(
        "pack", "id = car", "cell = generic-nmc", "capacity = " + AMP_HOURS, "series = " + CELLS);
    Pack pack =
        new Pack(
            "car", Profiles.load("generic-nmc", Path.of("")).withCapacity(AMP_HOURS), CELLS, 1);
    simulator =
        new PackSimulator(
            pack,
            Scenario.DEFAULT
                .withSeed(seed)
                .with(new Scenario.Climate(15, 5, 12))
                .with(new Scenario.Usage(STEP_SECONDS, PARKED_STEP_SECONDS, 0.35, 0.3, 3)));
    random = new Random(seed);
    eraSeconds = (days + 365L) * DAY_SECONDS;
  }

  /** Writes the samples up to a time. The wall clock steps once among them. */
  void write(Path log, double untilSeconds) throws IOException {
    double stepAtSeconds = random.nextDouble(seconds(), untilSeconds - PARKED_STEP_SECONDS);
    try (Writer out = Files.newBufferedWriter(log)) {
      out.write("Test Time / s,Unix Time / s,Voltage / V,Current / A,Surface Temperature / degC");
      for (int cell = 1; cell <= CELLS; cell++) {
        out.write(",Cell " + cell);
      }
      while (seconds() < untilSeconds) {
        Sample sample = simulator.next();
        if (seconds() >= stepAtSeconds) {
          era = (era + random.nextInt(1, ERAS)) % ERAS;
          stepAtSeconds = Double.POSITIVE_INFINITY;
        }
        trueSoc.put(seconds(), simulator.truth().soc());
        out.write("\n" + seconds() + "," + (YEAR_2030 + era * eraSeconds + seconds()));
        out.write(
            field(sample.voltageVolts())
                + field(sample.currentAmps())
                + field(sample.temperatureCelsius()));
        for (int cell = 0; cell < CELLS; cell++) {
          out.write(field(sample.cellVolts().get(cell)));
        }
      }
      out.write("\n");
    }
  }

  /** The time of the last sample written. */
  long seconds() {
    return Math.round(simulator.timeSeconds());
  }

  int samples() {
    return trueSoc.size();
  }

  /** The time of the sample that had this wall time. */
  long secondsAt(long unixSeconds) {
    return Math.floorMod(unixSeconds - YEAR_2030, eraSeconds);
  }

  double trueSoc(long seconds) {
    return Objects.requireNonNull(trueSoc.get(seconds), () -> "no sample at " + seconds + " s");
  }

  double trueSoh() {
    return simulator.truth().soh();
  }

  private static String field(double value) {
    return "," + Math.round(value * 1000) / 1000.0;
  }
}
