package org.packgate.benchmarks.desk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process under measurement, by Linux's own accounts. */
final class Child implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 600;
  private static final double TICKS_PER_SECOND = 100;
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+)");

  private final Path output;
  private final double reapedBefore = reapedSeconds();
  private final long startNanos = System.nanoTime();
  private final Process process;
  private double peakMegabytes;

  Child(ProcessBuilder builder, Path output) throws IOException {
    this.output = output;
    process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
  }

  /** The cost of the whole run. No other child may end meanwhile. */
  Cost finish(int exitCode) throws IOException, InterruptedException {
    while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
      look();
    }
    if (process.exitValue() != exitCode) {
      throw new IOException("exit code " + process.exitValue() + ": " + output());
    }
    return new Cost(seconds(), reapedSeconds() - reapedBefore, peakMegabytes);
  }

  /** The cost from the start until the condition holds. */
  Cost until(BooleanSupplier condition) throws IOException, InterruptedException {
    while (!condition.getAsBoolean()) {
      if (process.waitFor(100, TimeUnit.MILLISECONDS)) {
        throw new IOException("ended early: " + output());
      }
      look();
    }
    look();
    return new Cost(
        seconds(), process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3, peakMegabytes);
  }

  String output() throws IOException {
    return Files.readString(output);
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }

  private void look() throws IOException {
    if (seconds() > PATIENCE_SECONDS) {
      throw new IOException("took too long: " + output());
    }
    try {
      Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      peakMegabytes = peak.find() ? Long.parseLong(peak.group(1)) / 1024.0 : peakMegabytes;
    } catch (IOException e) {
      if (ProcessHandle.of(process.pid()).isPresent()) {
        throw e;
      }
    }
  }

  private double seconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** The user and system time of all children that have ended: cutime and cstime in proc(5). */
  private static double reapedSeconds() throws IOException {
    String[] fields =
        Files.readString(Path.of("/proc/self/stat")).replaceFirst(".*\\) ", "").split(" ", -1);
    return (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / TICKS_PER_SECOND;
  }
}
