package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.packgate.launcher.ControlClient;

/** The archive, unpacked into a folder with a space in its name, and run as a user would. */
final class Product implements AutoCloseable {
  record Result(int exitCode, String out, String err) {}

  final Path folder;
  final Path tree;
  private final List<Process> started = new ArrayList<>();
  private Process gateway;

  Product(Path scratch) throws Exception {
    folder = Files.createDirectories(scratch.resolve("my vehicle"));
    tree = Files.createDirectories(folder.resolve("packgate"));
    Files.createDirectories(folder.resolve("config"));
    assertThat(
            execute(
                    List.of(
                        "tar",
                        "-xzf",
                        System.getProperty("packgate.archive"),
                        "--strip-components=1",
                        "-C",
                        tree.toString()))
                .exitCode())
        .isZero();
  }

  void configure(String pid, String... lines) throws IOException {
    Files.write(folder.resolve("config/packgate." + pid + ".cfg"), List.of(lines));
  }

  Result run(String... arguments) throws Exception {
    return execute(command(arguments));
  }

  void startGateway() throws Exception {
    gateway =
        start(
            command("run", "--config", "config", "--data", "data"),
            folder.resolve("gateway.out"),
            folder.resolve("gateway.err"));
    until(status -> true);
  }

  /** As a power cut would, but for the page cache. */
  void killGateway() throws InterruptedException {
    gateway.destroyForcibly().waitFor();
  }

  int stopGateway() throws InterruptedException {
    gateway.destroy();
    return gateway.waitFor();
  }

  long gatewayPid() {
    return gateway.pid();
  }

  Map<String, Object> status() throws IOException {
    return JSON.std.mapFrom(new ControlClient(folder.resolve("data")).status());
  }

  Map<String, Object> until(Predicate<Map<String, Object>> condition) {
    return await()
        .pollInterval(Duration.ofMillis(25))
        .atMost(Duration.ofMinutes(3))
        .ignoreExceptions()
        .until(this::status, condition);
  }

  static double number(Map<String, Object> status, String key) {
    return ((Number) status.get(key)).doubleValue();
  }

  static boolean hasFinished(Map<String, Object> status) {
    return status.get("source").toString().contains("finished");
  }

  Path shippedBundle(String name) throws IOException {
    try (Stream<Path> jars = Files.list(tree.resolve("bundles"))) {
      return jars.filter(jar -> jar.getFileName().toString().matches(name + "-[\\d.]+jar"))
          .findAny()
          .orElseThrow();
    }
  }

  Process start(List<String> command, Path out, Path err) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    Process process =
        builder
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    started.add(process);
    return process;
  }

  @Override
  public void close() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  private List<String> command(String... arguments) {
    return Stream.concat(Stream.of(tree.resolve("bin/packgate").toString()), Stream.of(arguments))
        .toList();
  }

  Result execute(List<String> command) throws Exception {
    Path out = folder.resolve("command.out");
    Path err = folder.resolve("command.err");
    Process process = start(command, out, err);
    assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
    return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /**
   * Has {@code fleet watch} write telemetry to the file {@code watched}, once it has subscribed.
   */
  void watchTelemetry(Mosquitto broker, Path notices) throws IOException {
    start(
        List.of(
            tree.resolve("bin/packgate").toString(),
            "fleet",
            "watch",
            "--broker",
            broker.url(),
            "--only",
            "telemetry"),
        folder.resolve("watched"),
        notices);
    WithOperator.eventually(() -> Files.readString(notices).contains("subscribed"));
  }
}
