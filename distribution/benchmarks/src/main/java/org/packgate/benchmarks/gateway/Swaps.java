package org.packgate.benchmarks.gateway;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Swaps the estimator again and again under a stream of samples. */
final class Swaps {
  private static final long PAUSE_MILLIS = 50;

  private Swaps() {}

  /** For each swap, the longest time between two estimates, in milliseconds and ascending order. */
  static double[] gaps(Gateway gateway, Path estimator, Path folder, int count)
      throws IOException, InterruptedException {
    List<Path> builds =
        List.of(
            Jars.rebuilt(estimator, folder.resolve("a.jar")),
            Jars.rebuilt(estimator, folder.resolve("b.jar")));
    long[] bounds = new long[count + 1];
    Path notes = gateway.data().resolve(OutputClock.FILE);
    try (Child child = gateway.start()) {
      child.await(gateway::hasEstimate);
      gateway.install(
          Jars.bundle(
              folder.resolve("clock.jar"),
              OutputClock.class,
              "org.osgi.framework,org.packgate.api.estimate,org.packgate.api.sample,org.packgate.api.stage,org.packgate.api.state"));
      child.await(() -> Files.exists(notes));
      bounds[0] = System.nanoTime();
      for (int swap = 0; swap < count; swap++) {
        gateway.install(builds.get(swap % 2));
        long size = Files.size(notes);
        child.await(() -> Files.size(notes) > size);
        Thread.sleep(PAUSE_MILLIS);
        bounds[swap + 1] = System.nanoTime();
      }
      gateway.requireWork(count);
    }
    LongBuffer outputs = ByteBuffer.wrap(Files.readAllBytes(notes)).asLongBuffer();
    return IntStream.range(0, count)
        .mapToDouble(swap -> longestGap(outputs, bounds[swap], bounds[swap + 1]) / 1e6)
        .sorted()
        .toArray();
  }

  private static long longestGap(LongBuffer outputs, long from, long to) {
    return IntStream.range(1, outputs.limit())
        .filter(i -> outputs.get(i) > from && outputs.get(i) <= to)
        .mapToLong(i -> outputs.get(i) - outputs.get(i - 1))
        .max()
        .orElseThrow();
  }
}
