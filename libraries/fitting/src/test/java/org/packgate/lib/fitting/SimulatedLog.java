package org.packgate.lib.fitting;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.packgate.acquisition.simulator.PackSimulator;
import org.packgate.acquisition.simulator.Scenario;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.lib.profiles.Profiles;

/** A simulated pack's rows, with the truth in a last column. */
final class SimulatedLog {
  static final String HEADER =
      "Test Time / s,Voltage / V,Current / A,Surface Temperature / degC,BMS SOC [%]";

  final CellProfile cell;
  final PackSimulator simulator;
  final List<double[]> rows = new ArrayList<>();

  SimulatedLog(int series, int parallel, double soc, double soh) throws IOException {
    cell = Profiles.load("generic-nmc", Path.of(".")).withCapacity(5);
    simulator =
        new PackSimulator(
            new Pack("rig", cell, series, parallel),
            Scenario.DEFAULT
                .with(new Scenario.Cells(soc, soh, 0, 0, 0))
                .with(new Scenario.Ageing(0, 0))
                .with(new Scenario.Climate(25, 0, 0))
                .with(new Scenario.Usage(10, 60, 0.35, 0.3, 3))
                .with(Scenario.Sensor.EXACT));
  }

  /** A full charge, then drives and rests until nearly empty, and a charge again. */
  static SimulatedLog labTest() throws IOException {
    SimulatedLog log = new SimulatedLog(1, 1, 0.9, 1).charge().hold(0, 1800);
    while (log.simulator.truth().soc() > 0.06) {
      for (int pulse = 0; pulse < 6; pulse++) {
        log.hold(-1, 30).hold(0.2, 10).hold(-0.3, 40);
      }
      log.hold(0, 1200);
    }
    return log.charge().hold(0, 900);
  }

  private SimulatedLog charge() {
    do {
      hold(0.5, 10);
    } while (simulator.truth().amps() > 0.1);
    return this;
  }

  SimulatedLog hold(double rateC, double seconds) {
    for (double held = 0; held < seconds; held += 5) {
      add(simulator.step(5 * rateC, 5));
    }
    return this;
  }

  SimulatedLog live(double days) {
    while (simulator.timeSeconds() < days * 86_400) {
      add(simulator.next());
    }
    return this;
  }

  private void add(Sample sample) {
    rows.add(
        new double[] {
          sample.timeSeconds(),
          sample.voltageVolts(),
          sample.currentAmps(),
          sample.temperatureCelsius(),
          Math.rint(100 * simulator.truth().soc())
        });
  }

  SimulatedLog scaled(int column, double factor) {
    rows.forEach(row -> row[column] *= factor);
    return this;
  }

  Path write(Path file) throws IOException {
    Stream<String> lines =
        rows.stream()
            .map(
                row ->
                    Arrays.stream(row)
                        .mapToObj(value -> Double.isNaN(value) ? "" : Double.toString(value))
                        .collect(Collectors.joining(",")));
    return Files.write(file, Stream.concat(Stream.of(HEADER), lines).toList());
  }
}
