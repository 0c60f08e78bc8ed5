package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.packgate.tests.Jars;

/** A vehicle on a drive, a broker, and an operator whose key the vehicle trusts. */
abstract class WithOperator extends WithProduct {
  static final String FULL = "packgate.tests.full";
  static final String FUSED = "org.packgate.estimation.fused";

  Mosquitto broker;
  private int commands;

  /** A command that has been started. */
  record Running(Process process, Path out, Path err) {
    Running until(String notice) {
      eventually(() -> Files.readString(err).contains(notice) || !process.isAlive());
      assertThat(err).content().contains(notice);
      return this;
    }

    /** Holds it to an exit code, and to a result. */
    Product.Result ends(int exitCode, String result) throws Exception {
      boolean ended = process.waitFor(3, TimeUnit.MINUTES);
      String said = Files.readString(err);
      assertThat(ended).as(said).isTrue();
      assertThat(out).content().as(said).contains(result);
      assertThat(process.exitValue()).as(said).isEqualTo(exitCode);
      return new Product.Result(exitCode, Files.readString(out), said);
    }
  }

  @BeforeEach
  void startBrokerAndMakeKeys() throws Exception {
    broker = new Mosquitto(product, new Mosquitto.Setup());
    assertThat(product.run("keygen", "--out", "keys").exitCode()).isZero();
    configureDrive(3000, 4);
    configureLink(product, broker.url());
  }

  void configureLink(Product vehicle, String url, String... more) throws IOException {
    vehicle.configure("update", "trusted.key = " + product.folder.resolve("keys/fleet.pub"));
    vehicle.configure(
        "uplink.mqtt",
        Stream.concat(Stream.of("broker = " + url), Stream.of(more)).toArray(String[]::new));
  }

  /** Returns once the broker has its inventory. */
  void startVehicle() throws Exception {
    product.startGateway();
    eventually(() -> fleetStatus().contains(FUSED));
  }

  Running start(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(product.tree.resolve("bin/packgate").toString()));
    command.addAll(List.of(arguments));
    return start(command);
  }

  Running start(List<String> command) throws IOException {
    Path out = product.folder.resolve(++commands + ".out");
    Path err = product.folder.resolve(commands + ".err");
    return new Running(product.start(command, out, err), out, err);
  }

  /** A release for {@code car} with a short gate. */
  Running release(String verb, Object... more) throws IOException {
    List<String> given = Stream.of(more).map(Object::toString).toList();
    List<String> arguments = new ArrayList<>(List.of("fleet", verb, "--broker", broker.url()));
    Map.of("--key", "keys/fleet.key", "--id", "car", "--gate", "1")
        .forEach(
            (option, value) -> {
              if (!given.contains(option)) {
                arguments.addAll(List.of(option, value));
              }
            });
    arguments.addAll(given);
    return start(arguments.toArray(String[]::new));
  }

  String fleetStatus() throws Exception {
    return product
        .run("fleet", "status", "--broker", broker.url(), "--wait", "0.5", "--bundles")
        .out();
  }

  Path rebuilt(String mark) throws IOException {
    return Jars.rebuilt(product.shippedBundle("estimation-fused"), scratch, mark);
  }

  /** The hash of a bundle that runs, or else empty. */
  static String running(Product vehicle, String name) throws IOException {
    return ((List<?>) vehicle.status().get("bundles"))
        .stream()
            .map(Map.class::cast)
            .filter(
                bundle -> name.equals(bundle.get("name")) && "ACTIVE".equals(bundle.get("state")))
            .map(bundle -> bundle.get("sha256").toString())
            .findFirst()
            .orElse("");
  }

  static void eventually(Callable<Boolean> condition) {
    await().dontCatchUncaughtExceptions().atMost(Duration.ofMinutes(2)).until(condition);
  }
}
