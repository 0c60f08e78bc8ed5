package org.packgate.benchmarks.desk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packgate.launcher.Scratch;

/** Measures the desk commands, and growth, on whole processes. It needs Linux and Mosquitto. */
public final class DeskSuite {
  private static final List<String> USUAL =
      List.of("replay", "fit", "cells", "outbox", "donors", "limits");
  private static final String USAGE =
      "usage: DeskSuite TREE [--cell FOLDER] [replay|fit|cells|outbox|donors|limits|long-log]...";

  private DeskSuite() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> parts = new ArrayList<>(List.of(args));
    int option = parts.indexOf("--cell");
    if (parts.isEmpty() || option == 0 || option == parts.size() - 1) {
      throw new IllegalArgumentException(USAGE);
    }
    Path cell = option < 0 ? null : Path.of(parts.remove(option + 1));
    parts.remove("--cell");
    Bench root =
        new Bench(
            Path.of(parts.remove(0)).toAbsolutePath(), Files.createTempDirectory("packgate-desk"));
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroy)));
    try {
      for (String part : parts.isEmpty() ? USUAL : parts) {
        Bench.print("== %s", part);
        measure(part, root.in(part), cell);
      }
    } finally {
      Scratch.delete(root.folder());
    }
  }

  private static void measure(String part, Bench bench, @Nullable Path cell)
      throws IOException, InterruptedException {
    switch (part) {
      case "replay" -> Commands.replay(bench);
      case "long-log" -> Commands.longLog(bench);
      case "fit" -> Commands.fit(bench, cell);
      case "cells" -> Growth.cells(bench);
      case "outbox" -> Growth.outbox(bench);
      case "donors" -> Growth.donors(bench);
      case "limits" -> Refusals.measure(bench);
      default -> throw new IllegalArgumentException(USAGE);
    }
  }
}
