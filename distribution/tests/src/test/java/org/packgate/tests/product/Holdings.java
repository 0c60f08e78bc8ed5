package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a running gateway holds after a full collection. */
record Holdings(
    long heapKilobytes, long metaspaceKilobytes, long threads, long handles, long diskKilobytes) {
  private static final Pattern GENERATION =
      Pattern.compile("generation +total \\d+K, used (\\d+)K");
  private static final Pattern METASPACE = Pattern.compile("Metaspace +used (\\d+)K");

  static Holdings of(Product product) throws Exception {
    String pid = String.valueOf(product.gatewayPid());
    // The serial collector leaves dead objects in place in three of four collections.
    Path commands =
        Files.writeString(product.folder.resolve("jcmd"), "GC.run\n".repeat(4) + "GC.heap_info\n");
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    String heap = product.execute(List.of(jcmd.toString(), pid, "-f", commands.toString())).out();
    assertThat(heap).containsPattern(GENERATION).containsPattern(METASPACE);
    // A connection has threads and a socket of its own.
    product.until(status -> ((Map<?, ?>) status.get("uplink")).get("connected").equals(true));
    return new Holdings(
        sum(GENERATION, heap),
        sum(METASPACE, heap),
        entries(Path.of("/proc", pid, "task")),
        entries(Path.of("/proc", pid, "fd")),
        bytes(product.folder.resolve("data").toFile()) / 1024);
  }

  private static long sum(Pattern figure, String text) {
    return figure.matcher(text).results().mapToLong(found -> Long.parseLong(found.group(1))).sum();
  }

  private static long entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.count();
    }
  }

  /** Unlike a walk, this passes over a file that the gateway renames meanwhile. */
  private static long bytes(File file) {
    File[] children = file.listFiles();
    return children == null ? file.length() : Stream.of(children).mapToLong(Holdings::bytes).sum();
  }
}
