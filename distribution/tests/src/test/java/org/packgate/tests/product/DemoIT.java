package org.packgate.tests.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.packgate.tests.DriveLog;

/** The demo, as its first user sees it. */
class DemoIT extends WithProduct {
  private static final String[] ALWAYS_TOLD = {
    "The link drops",
    "none is missing at the broker's end",
    "The update is committed",
    "is now",
    ".demo (",
    "with 0 samples dropped"
  };

  private Process start(String... options) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "PACKGATE_JAVA_OPTS=-Djava.io.tmpdir=tmp",
                product.tree.resolve("bin/packgate").toString(),
                "demo"));
    command.addAll(List.of(options));
    Files.createDirectories(product.folder.resolve("tmp"));
    return product.start(
        command, product.folder.resolve("demo.out"), product.folder.resolve("demo.err"));
  }

  private String until(Process demo, String words) throws IOException {
    Path out = product.folder.resolve("demo.out");
    await()
        .atMost(Duration.ofMinutes(5))
        .until(() -> !demo.isAlive() || Files.readString(out).contains(words));
    assertThat(out)
        .content()
        .as(Files.readString(product.folder.resolve("demo.err")))
        .contains(words);
    return Files.readString(out);
  }

  private void assertEndsCleanly(Process demo) throws InterruptedException {
    assertThat(demo.waitFor(2, TimeUnit.MINUTES)).isTrue();
    assertThat(demo.exitValue()).isZero();
    assertThat(product.folder.resolve("tmp")).isEmptyDirectory();
    assertThat(product.folder.resolve("cache")).doesNotExist();
  }

  private static String after(String label, String out) {
    return out.lines()
        .filter(line -> line.startsWith(label))
        .findFirst()
        .orElseThrow()
        .substring(label.length())
        .strip();
  }

  private static String get(String url) throws IOException {
    try (InputStream in = URI.create(url).toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void showsFiguresOnBothPagesAndStopsWhenAsked() throws Exception {
    Process demo = start();
    String out = until(demo, "has locked on");
    assertThat(out).containsPattern("SOC \\d+\\.\\d %.* sent [1-9]");
    assertThat(get(after("Dashboard:", out) + "metrics"))
        .containsPattern("packgate_soc_ratio.* 0\\.\\d");
    assertThat(get(after("Fleet page:", out) + "api/vehicles"))
        .contains("\"id\":\"demo\"", "\"condition\":\"live\"");
    demo.destroy();
    assertEndsCleanly(demo);
  }

  @Test
  void shortDurationEndsCleanly() throws Exception {
    assertEndsCleanly(start("--duration", "0.1"));
  }

  @Test
  void saysWhatIsMissingWithoutItsFolder() throws Exception {
    Files.move(product.tree.resolve("lib/demo"), scratch.resolve("away"));
    Product.Result demo = product.run("demo");
    assertThat(demo.exitCode()).isOne();
    assertThat(demo.err()).contains("lib/demo", "archive").hasLineCount(1);
    assertThat(product.run("--help").exitCode()).isZero();
  }

  @Test
  @EnabledIfSystemProperty(named = "packgate.tests.full", matches = "true")
  void tellsTheWholeStory() throws Exception {
    Process demo = start();
    String out = until(demo, "Next, try");
    assertThat(out)
        .containsSubsequence(
            "has locked on",
            "The pack charges",
            "Capacity is learned",
            "A forecast appears",
            "The pack has aged",
            "The link drops")
        .containsSubsequence(ALWAYS_TOLD);
    Matcher aged = Pattern.compile("its capacity is (\\S+) % \\(truly (\\S+) %").matcher(out);
    assertThat(aged.find()).isTrue();
    assertThat(Double.parseDouble(aged.group(2)))
        .isLessThan(96)
        .isCloseTo(Double.parseDouble(aged.group(1)), within(3.0));
    demo.destroy();
    assertEndsCleanly(demo);
  }

  @Test
  @EnabledIfSystemProperty(named = "packgate.tests.full", matches = "true")
  void logKeepsTheChaptersThatApplyAndEndsWithIt() throws Exception {
    DriveLog.write(product.folder.resolve("drive.csv"), 1200);
    Process demo =
        start("--log", "drive.csv", "--cell", "generic-nca", "--capacity", "3", "--speed", "40");
    assertEndsCleanly(demo);
    assertThat(until(demo, "The log plays"))
        .containsSubsequence(ALWAYS_TOLD)
        .doesNotContain("truly", "Fast time");
  }
}
