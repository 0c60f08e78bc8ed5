package org.packgate.benchmarks.desk;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.packgate.api.pack.CellProfile;
import org.packgate.lib.profiles.Profiles;

/** Seeded logs and capacity histories. */
final class Inputs {
  static final String CELL = "generic-nca";
  static final double AMP_HOURS = 2.9;

  private Inputs() {}

  /** A row a second of a cell that drives, rests, charges and rests, from full. */
  static Path log(Path file, int rows, int celsius) throws IOException {
    CellProfile cell = Profiles.load(CELL, Path.of("")).withCapacity(AMP_HOURS);
    SplittableRandom random = new SplittableRandom(celsius);
    double[] lagged = new double[cell.relaxation().size()];
    double soc = 1;
    double amps = 0;
    boolean charging = false;
    int restUntil = 600;
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("Test Time / s,Voltage / V,Current / A,Surface Temperature / degC\n");
      for (int row = 0; row < rows; row++) {
        if (charging ? soc > 0.998 : soc < 0.15) {
          charging = !charging;
          restUntil = row + 900;
        }
        amps =
            row < restUntil
                ? 0
                : charging
                    ? Math.min(1.5, 0.05 + 15 * (1 - soc))
                    : 0.8 * amps - 0.3 + 0.6 * random.nextGaussian();
        soc += amps / 3600 / AMP_HOURS;
        double volts =
            cell.ocvVolts().at(soc, celsius)
                + amps * cell.resistanceOhms().at(soc, celsius)
                + 0.001 * random.nextGaussian();
        for (int index = 0; index < lagged.length; index++) {
          CellProfile.Relaxation part = cell.relaxation().get(index);
          lagged[index] += (amps - lagged[index]) / (1 + part.seconds());
          volts += lagged[index] * part.resistanceOhms().at(soc, celsius);
        }
        out.write(
            row
                + ","
                + Math.rint(1e4 * volts) / 1e4
                + ","
                + Math.rint(1e3 * amps) / 1e3
                + ","
                + (10 * celsius + random.nextInt(3)) / 10.0
                + "\n");
      }
    }
    return file;
  }

  /** Cells of 1 Ah that fade to 0.8 Ah, with a knee. */
  static List<Path> donors(Path folder, int count) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<Path> files = new ArrayList<>();
    for (int donor = 0; donor < count; donor++) {
      double life = random.nextInt(700, 1400);
      double knee = random.nextDouble(0.4, 0.8);
      StringBuilder text = new StringBuilder("cycle,capacity_ah\n");
      for (int cycle = 1; cycle < 1.02 * life; cycle++) {
        double fade = (1 - knee) * Math.sqrt(cycle / life) + knee * Math.pow(cycle / life, 6);
        text.append(cycle)
            .append(',')
            .append((float) (1 - 0.2 * fade + 0.0003 * random.nextGaussian()))
            .append('\n');
      }
      files.add(Files.writeString(folder.resolve(donor + ".csv"), text));
    }
    return files;
  }
}
