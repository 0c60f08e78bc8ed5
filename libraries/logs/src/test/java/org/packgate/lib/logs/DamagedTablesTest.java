package org.packgate.lib.logs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever the damage, each reader ends, with readings or with an error that names the file. */
@org.junit.jupiter.api.Timeout(120)
class DamagedTablesTest {
  private static final int TRIALS = 1000;
  private static final List<String> SPLINTERS =
      List.of(
          "\"",
          ",",
          ";",
          "\t",
          "\n",
          "\r",
          "\0",
          ":",
          "/",
          "-",
          ".",
          "1e308",
          "-1e308",
          "99/99/9999",
          "0000-00-00",
          "NaN",
          "(",
          "°",
          "9".repeat(300),
          ",".repeat(5000),
          "x".repeat(70_000));

  @TempDir Path folder;

  private interface Reading {
    void of(Path file, Consumer<String> warnings) throws IOException;
  }

  private void feed(List<String> tables, Reading reading) throws IOException {
    Random random = new Random(5);
    Path file = folder.resolve("table");
    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      StringBuilder text = new StringBuilder(tables.get(trial % tables.size()).replace('~', '\n'));
      for (int harm = random.nextInt(3); harm >= 0; harm--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(4),
            random.nextInt(3) == 0
                ? String.valueOf((char) random.nextInt(256))
                : SPLINTERS.get(random.nextInt(SPLINTERS.size())));
      }
      Files.write(
          file,
          text.toString()
              .getBytes(trial % 7 == 0 ? StandardCharsets.UTF_16 : StandardCharsets.ISO_8859_1));
      List<String> warnings = new ArrayList<>();
      try {
        reading.of(file, warnings::add);
      } catch (IOException e) {
        assertThat(e).hasMessageStartingWith(file + ":");
        assertThat(e.getMessage()).hasSizeLessThan(2000);
        refused++;
      }
      assertThat(warnings).hasSizeLessThan(30).allMatch(warning -> warning.length() < 2000);
    }
    assertThat(refused).isBetween(TRIALS / 20, TRIALS * 19 / 20);
  }

  @Test
  void logs() throws IOException {
    feed(
        ExportsTest.layouts().toList(),
        (file, warnings) -> {
          try (LogReader log = LogReader.open(file, warnings)) {
            for (int samples = 0; log.next() != null; samples++) {
              assertThat(samples).isLessThan(10);
            }
          }
        });
  }

  @Test
  void truthTables() throws IOException {
    feed(
        List.of(
            "Test Time / s,soc~0,0.5~10,0.4~20,0.3",
            "Zeit;SOC~h:mm:ss;%~0:00:00;50,5~0:00:10;40",
            "timestamp,soc~01/02/2020 23:59:50,1~02/02/2020 00:00:00,0.9"),
        (file, warnings) -> {
          try (SocColumn truth = SocColumn.open(file, null, TableOptions.NONE, warnings)) {
            assertThat(truth.at(10)).matches(soc -> soc.isNaN() || (soc >= -0.2 && soc <= 1.2));
          }
        });
  }

  @Test
  void histories() throws IOException {
    feed(
        List.of(
            "cycle,capacity_ah,day~1,2,0~2,1.9,1~3,1.8,2",
            "Datum;Zyklus;Kapazität (mAh)~30.01.2024;1;2000~2 Feb 2024;2;1990"),
        (file, warnings) ->
            assertThat(
                    Arrays.stream(
                        new CapacityTable(file, 2, TableOptions.NONE, warnings).ampHours()))
                .allMatch(ampHours -> ampHours > 0 && ampHours <= 4));
  }
}
