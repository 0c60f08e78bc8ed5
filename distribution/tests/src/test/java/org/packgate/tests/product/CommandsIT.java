package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.packgate.tests.DriveLog;

class CommandsIT extends WithProduct {
  private List<String> replay(String name, List<String> lines, String... options) throws Exception {
    Files.write(product.folder.resolve(name + ".bdf.csv"), lines);
    Product.Result result =
        product.run(
            Stream.concat(
                    Stream.of(
                        "replay",
                        "--cell",
                        "generic-nca",
                        "--capacity",
                        "3",
                        "--out",
                        "out",
                        name + ".bdf.csv"),
                    Stream.of(options))
                .toArray(String[]::new));
    assertThat(result.exitCode()).as(result.err()).isZero();
    return Files.readAllLines(product.folder.resolve("out/" + name + ".estimates.csv"));
  }

  @Test
  void everyCommandHasHelpWithAnExample() throws Exception {
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z]+)  ")
            .matcher(product.run("--help").out())
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(commands).contains("demo", "run", "check", "status", "install", "replay");
    for (String command : commands) {
      Product.Result help = product.run(command, "--help");
      assertThat(help.exitCode()).isZero();
      assertThat(help.out()).containsPattern("Example:\\s+packgate " + command);
    }
  }

  @Test
  void wrongUsageIsTwoAndFailureIsOne() throws Exception {
    assertThat(product.run().exitCode()).isEqualTo(2);
    assertThat(
            product
                .run(
                    "replay",
                    "--cell",
                    "generic-nca",
                    "--out",
                    "out",
                    "--initial-soc",
                    "80",
                    "a.csv")
                .exitCode())
        .isEqualTo(2);
    assertThat(product.run("replay", "--cell", "generic-nca", "--out", "out", "a.csv"))
        .isEqualTo(new Product.Result(1, "", "packgate: a.csv: no such file\n"));
    assertThat(product.run("status", "--data", "data"))
        .isEqualTo(new Product.Result(1, "", "packgate: no gateway is running with --data data\n"));
  }

  @Test
  void checkNamesFileLineAndCause() throws Exception {
    configureDrive(10, 1);
    assertThat(product.run("check", "--config", "config").exitCode()).isZero();
    product.configure("pack", "id = car", "cell = generic-nca", "series = 9b");
    product.configure("estimation", "# mine", "method = ocv-rest");
    Product.Result check = product.run("check", "--config", "config");
    assertThat(check.exitCode()).isEqualTo(1);
    assertThat(check.err())
        .contains(
            "packgate.pack.cfg:3: series = \"9b\"",
            "packgate.estimation.cfg:2:",
            "did you mean \"ocv-reset\"");
  }

  @Test
  void replayGivesARowASampleAndNoRowDependsOnALaterOne() throws Exception {
    List<String> log = Files.readAllLines(DriveLog.write(scratch.resolve("log"), 1000));
    List<String> whole = replay("whole", log);
    assertThat(whole)
        .hasSize(1001)
        .first()
        .asString()
        .startsWith("time_s,voltage_v,current_a,soc,soc_low,soc_high,soh");
    assertThat(replay("half", log.subList(0, 501))).isEqualTo(whole.subList(0, 501));
  }

  @Test
  void replayComparesEveryMethodWithATruthThatNoneOfThemSees() throws Exception {
    List<String> log = Files.readAllLines(DriveLog.write(scratch.resolve("log"), 1000));
    Files.write(
        product.folder.resolve("truth.csv"),
        Stream.concat(
                Stream.of("Test Time / s,SOC / %"),
                IntStream.range(0, 1000)
                    .mapToObj(second -> second + "," + 100 * DriveLog.socAt(second)))
            .toList());
    List<String> alone = replay("drive", log, "--current-offset=0.06");
    assertThat(
            replay(
                "drive",
                log,
                "--current-offset=0.06",
                "--method",
                "all",
                "--truth",
                "truth.csv",
                "--report",
                "report.html"))
        .isEqualTo(alone);
    List<String[]> table =
        Files.readAllLines(product.folder.resolve("command.out")).stream()
            .skip(1)
            .map(row -> row.split(" +"))
            .toList();
    assertThat(table.stream().map(row -> row[1]))
        .containsExactly("fused", "ampere-hour", "counting", "lattice", "ocv-reset", "piecewise");
    assertThat(table.stream().map(row -> Double.valueOf(row[6])))
        .allMatch(meanError -> meanError > 0 && meanError < 5);
    assertThat(product.folder.resolve("report.html"))
        .content()
        .contains("<svg", "piecewise")
        .doesNotContain("http", "NaN");
  }

  @Test
  void replayNamesAReversedSensor() throws Exception {
    replay(
        "drive",
        Files.readAllLines(DriveLog.write(scratch.resolve("log"), 300)),
        "--current-gain=-1");
    assertThat(product.folder.resolve("command.err"))
        .content()
        .contains("drive.bdf.csv: the current's sign is reversed");
  }

  @Test
  void brokenTimeNeverBecomesChargeAndABadRowIsNamed() throws Exception {
    List<String> rows =
        replay(
            "time",
            List.of(
                "Test Time / s,Voltage / V,Current / A",
                "0,3.7,-3",
                "36,3.7,-3",
                "36,3.7,-3",
                "5,3.7,-3",
                "oops,3.7,-3",
                "72,3.7,-3",
                "259272,3.7,-3",
                "259308,3.7,-3"),
            "--method",
            "counting",
            "--initial-soc",
            "0.5");
    assertThat(Double.parseDouble(rows.get(rows.size() - 1).split(",")[3]))
        .isCloseTo(0.47, within(1e-4));
    assertThat(product.folder.resolve("command.err")).content().contains("time.bdf.csv:6:");
  }
}
