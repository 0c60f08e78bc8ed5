package org.packgate.benchmarks.desk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Gives the gateway one line, larger than its heap, as each kind of file that it reads. */
final class Refusals {
  private static final int MEGABYTES = 100;
  private static final String NAME = "huge.txt";

  private Refusals() {}

  static void measure(Bench bench) throws IOException, InterruptedException {
    Path huge = bench.folder().resolve(NAME);
    byte[] megabyte = "7".repeat(1 << 20).getBytes(UTF_8);
    try (OutputStream out = Files.newOutputStream(huge)) {
      for (int written = 0; written < MEGABYTES; written++) {
        out.write(megabyte);
      }
    }
    refuse(bench.in("log"), NAME, "acquisition.replay", "file = " + huge);
    refuse(bench.in("profile"), NAME, "pack", "id = bench", "series = 4", "cell = " + huge);
    refuse(bench.in("prior"), NAME, "prognostics", "prior = " + huge);
    refuse(
        bench.in("dbc"),
        NAME,
        "acquisition.can",
        "dbc = " + huge,
        "file = " + Files.createFile(bench.folder().resolve("can.log")),
        "voltage = V",
        "current = I",
        "current.positive = charging");
    Bench settings = bench.in("cfg");
    Files.createLink(settings.in("config").folder().resolve("packgate.monitoring.cfg"), huge);
    refuse(settings, "packgate.monitoring.cfg", "estimation", "method = fused");
  }

  private static void refuse(Bench bench, String named, String pid, String... lines)
      throws IOException, InterruptedException {
    Growth.pack(bench, 4);
    bench.configure(pid, lines);
    try (Child gateway = bench.gateway()) {
      Cost cost = gateway.until(() -> String.valueOf(bench.status("warnings")).contains(named));
      Bench.print(
          "%s refused, the gateway's start included: %s%n  %s",
          bench.folder().getFileName(), cost, bench.status("warnings"));
    }
  }
}
