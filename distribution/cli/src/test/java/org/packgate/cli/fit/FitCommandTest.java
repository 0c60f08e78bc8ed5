package org.packgate.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.api.pack.CellProfile;
import org.packgate.lib.profiles.Profiles;
import picocli.CommandLine;

class FitCommandTest {
  @TempDir Path folder;
  private final StringWriter errors = new StringWriter();

  /** A 2 Ah cell whose voltage is 3.2 V and a volt for each capacity, behind 50 milliohms. */
  private Path log() throws IOException {
    StringBuilder text = new StringBuilder("Test Time / s,Voltage / V,Current / A,SOC\n");
    double soc = 1;
    for (int row = 0; soc > 0.02; row++) {
      double amps = row / 6 % 2 == 0 ? 0 : -2;
      soc += amps * 10 / 3600 / 2;
      text.append(10 * row)
          .append(',')
          .append(3.2 + soc + 0.05 * amps)
          .append(',')
          .append(amps)
          .append(',')
          .append(soc)
          .append('\n');
    }
    return Files.writeString(folder.resolve("log.csv"), text);
  }

  private int fit(Object... more) {
    Stream<String> rating =
        Stream.of("--capacity", "2", "--min-voltage", "3", "--max-voltage", "4.2");
    return new CommandLine(new FitCommand())
        .setErr(new PrintWriter(errors))
        .execute(
            Stream.concat(rating, Stream.of(more).map(String::valueOf)).toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--series=1", "--reference-soc=soc"})
  void writesAProfileThatLoads(String option) throws IOException {
    assertThat(fit(option, "--out", folder.resolve("new/mine.json"), log())).isZero();
    CellProfile cell = Profiles.load("new/mine.json", folder);
    assertThat(cell.name()).isEqualTo("mine");
    // With no charge and no long rest, the log cannot tell the OCV from hysteresis and slow sag.
    assertThat(cell.ocvVolts().at(0.5, 25)).isCloseTo(3.7, within(0.03));
  }

  @Test
  void neverOverwritesALog() throws IOException {
    Path log = log();
    assertThat(fit("--out", log, log)).isEqualTo(2);
    assertThat(errors.toString()).contains("would overwrite");
    assertThat(log).content().startsWith("Test Time");
  }

  @Test
  void wantsAReferenceFileForEachLog() throws IOException {
    Path log = log();
    assertThat(fit("--reference-soc", log, "--out", folder.resolve("cell.json"), log, log))
        .isEqualTo(2);
    assertThat(errors.toString()).contains("once for each log");
  }
}
