package org.packgate.benchmarks.gateway;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A process under measurement, as Linux accounts for it. */
final class Child implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 120;
  private static final long POLL_MILLIS = 10;
  private final long startNanos = System.nanoTime();
  private final Process process;
  private final Path log;
  private final Path proc;

  interface Condition {
    boolean holds() throws IOException;
  }

  Child(Path log, String... command) throws IOException {
    this.log = log;
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    proc = Path.of("/proc/" + process.pid());
  }

  /** Runs a command to its end. */
  static void run(Path log, String... command) throws IOException, InterruptedException {
    try (Child child = new Child(log, command)) {
      if (child.process.waitFor() != 0) {
        throw new IOException(command[0] + " failed: " + Files.readString(log));
      }
    }
  }

  /** Unpacks an archive's one top folder as {@code home}, and returns that. */
  static Path unpack(Path archive, Path home) throws IOException, InterruptedException {
    Path log = Files.createDirectories(home).resolve("log");
    run(log, "tar", "xzf", archive.toString(), "--strip-components=1", "-C", home.toString());
    return home;
  }

  /** Returns the seconds from the start of the process until the condition holds. */
  double await(Condition condition) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.holds()) {
      if (!process.isAlive() || System.nanoTime() - deadline > 0) {
        throw new IOException("a process has ended or is stuck: " + Files.readString(log));
      }
      Thread.sleep(POLL_MILLIS);
    }
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** User and system time, with that of threads that have ended, in steps of 10 ms. */
  double cpuSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  /** In units of 1,024 kB, as {@code top} shows it. */
  double residentMegabytes() throws IOException {
    return field("status", "VmRSS:") / 1024.0;
  }

  /** Whole pages sent to the disk, without the file system's own journal. */
  long writtenBytes() throws IOException {
    return field("io", "write_bytes:");
  }

  private long field(String file, String name) throws IOException {
    return Files.readAllLines(proc.resolve(file)).stream()
        .filter(line -> line.startsWith(name))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .findAny()
        .orElseThrow();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().completeOnTimeout(process, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    process.destroyForcibly();
  }
}
