package org.packgate.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.packgate.acquisition.simulator.PackSimulator;
import org.packgate.acquisition.simulator.Scenario;
import org.packgate.api.pack.Pack;
import org.packgate.lib.profiles.Profiles;

/** A drive of one simulated generic-nca cell, from nearly full, a row a second. */
public final class DriveLog {
  public static final double START_SOC = 0.9;
  public static final double CAPACITY_AH = 3;

  private DriveLog() {}

  /** Rests for a moment, then draws a varying current that averages 1 C. */
  public static double amps(int second) {
    return second < 5 ? 0 : -CAPACITY_AH * (1 + 0.8 * Math.sin(second / 10.0));
  }

  public static double socAt(int second) {
    return START_SOC
        + IntStream.rangeClosed(1, second).mapToDouble(DriveLog::amps).sum() / 3600 / CAPACITY_AH;
  }

  public static Path write(Path file, int rows) throws IOException {
    Pack pack = new Pack("car", Profiles.load("generic-nca", file).withCapacity(CAPACITY_AH), 1, 1);
    PackSimulator cell =
        new PackSimulator(
            pack,
            Scenario.DEFAULT
                .with(new Scenario.Cells(START_SOC, 1, 0, 0, 0))
                .with(Scenario.Sensor.EXACT)
                .with(new Scenario.Climate(25, 0, 0)));
    List<String> lines =
        new ArrayList<>(
            List.of("Test Time / s,Voltage / V,Current / A,Surface Temperature / degC"));
    for (int second = 0; second < rows; second++) {
      double volts = cell.step(amps(second), 1).voltageVolts();
      lines.add(String.format(Locale.ROOT, "%d,%.4f,%.4f,25", second, volts, amps(second)));
    }
    return Files.write(file, lines);
  }
}
