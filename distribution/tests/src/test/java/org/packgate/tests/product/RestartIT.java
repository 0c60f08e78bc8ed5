package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.packgate.launcher.ControlClient;
import org.packgate.lib.modem.Conditions;
import org.packgate.lib.modem.ModemPort;
import org.packgate.lib.release.Hashes;
import org.packgate.tests.FaultyActivator;
import org.packgate.tests.FaultyStage;
import org.packgate.tests.Jars;

/** Restarts inside the process, and falling back at a start. */
class RestartIT extends WithOperator {
  private Map<?, ?> set() throws IOException {
    return (Map<?, ?>) product.status().get("set");
  }

  private Process launch(String... environment) throws IOException {
    List<String> command = new ArrayList<>(List.of("env"));
    command.addAll(List.of(environment));
    command.addAll(
        List.of(
            product.tree.resolve("bin/packgate").toString(),
            "run",
            "--config",
            "config",
            "--data",
            "data"));
    return start(command).process();
  }

  private void install(Path jar) throws IOException {
    new ControlClient(product.folder.resolve("data")).install(List.of(jar));
  }

  private void damage(Path jar) throws IOException {
    Files.writeString(
        product.folder.resolve("data/bundles/" + Hashes.of(jar) + ".jar"), "worn flash");
  }

  private Path hanging() throws IOException {
    return Jars.estimator(
        product.shippedBundle("estimation-fused"), scratch, FaultyStage.Fault.HANGS_ON_ACTIVATION);
  }

  private void assertSamplesFlow() throws IOException {
    double samples = Product.number(product.status(), "samples");
    assertThat(product.until(status -> Product.number(status, "samples") > samples).get("soc"))
        .isNotNull();
  }

  @Test
  void coreIsReplacedInTheSameProcessAndTheModemWorksAfterwards() throws Exception {
    configureLink(product, broker.url(), "route = modem");
    Path core = Jars.rebuilt(product.shippedBundle("core"), scratch, "new");
    try (ModemPort port = Modems.plugIn(product, Conditions.GPRS.atPace(0.1))) {
      Process gateway = launch();
      product.until(status -> true);
      Running operator = release("update", "--gate", "1", core);
      eventually(() -> product.status().containsKey("set") && !operator.process().isAlive());
      operator.ends(0, "car: committed");
      assertThat(gateway.isAlive()).isTrue();
      assertThat(running(product, "org.packgate.core")).isEqualTo(Hashes.of(core));
      assertThat(port.modem().restarts()).isZero();
    }
  }

  @Test
  void damagedSetsGiveWayDownToTheFactorysWhichKeepsTheBrokerAndCanBeRepaired() throws Exception {
    Path first = rebuilt("first");
    Path second = rebuilt("second");
    product.startGateway();
    Path uplink =
        Files.writeString(
            scratch.resolve("packgate.uplink.mqtt.cfg"),
            "# moved\nbroker = " + broker.url() + "\n");
    release("update", "--gate", "1", first, uplink).ends(0, "car: committed");
    install(second);
    product.killGateway();
    Files.delete(product.folder.resolve("config/packgate.uplink.mqtt.cfg"));

    damage(second);
    product.startGateway();
    assertThat(set().get("mode")).isEqualTo("last_good");
    assertThat(running(product, FUSED)).isEqualTo(Hashes.of(first));
    product.killGateway();

    damage(first);
    product.startGateway();
    assertThat(set().get("mode")).isEqualTo("factory");
    assertThat(set().get("reason").toString()).contains(Hashes.of(second), "is missing or damaged");
    release("update", "--gate", "1", second).ends(0, "car: committed");
    assertThat(set().get("mode")).isEqualTo("normal");
    assertThat(running(product, FUSED)).isEqualTo(Hashes.of(second));
  }

  @Test
  void fiveDeathsInARowFallBackForOneStart() throws Exception {
    Path jar = rebuilt("suspect");
    product.startGateway();
    install(jar);
    product.stopGateway();
    Path starts = product.folder.resolve("data/bundles/starts");
    for (int deaths = 1; deaths <= 5; deaths++) {
      int counted = deaths;
      Process gateway = launch();
      await()
          .pollInterval(Duration.ofMillis(5))
          .atMost(Duration.ofMinutes(1))
          .ignoreExceptions()
          .until(() -> ByteBuffer.wrap(Files.readAllBytes(starts)).getInt(8) == counted);
      gateway.destroyForcibly().waitFor();
    }
    product.startGateway();
    assertThat(set().get("mode")).isEqualTo("factory");
    assertThat(product.status().get("warnings").toString()).contains("5 starts in a row died");
    assertSamplesFlow();
    product.stopGateway();
    product.startGateway();
    assertThat(running(product, FUSED)).isEqualTo(Hashes.of(jar));
  }

  @Test
  @EnabledIfSystemProperty(named = FULL, matches = "true")
  void wedgedFelixIsLeftBehindForTheOldSet() throws Exception {
    product.startGateway();
    assertSamplesFlow();
    Path jar = hanging();
    assertThatThrownBy(() -> install(jar))
        .hasMessageContaining(FUSED + " does not start: it hangs");
    assertThat(running(product, FUSED))
        .isEqualTo(Hashes.of(product.shippedBundle("estimation-fused")));
    assertSamplesFlow();
    install(rebuilt("next"));
    assertThat(product.stopGateway()).isZero();
  }

  @Test
  @EnabledIfSystemProperty(named = FULL, matches = "true")
  void wedgedServiceExitsForItsManagerAndTellsTheOperatorAfterwards() throws Exception {
    Process gateway = launch("-u", "SYSTEMD_EXEC_PID", "INVOCATION_ID=1");
    Running operator = release("update", hanging());
    eventually(() -> !gateway.isAlive());
    assertThat(gateway.exitValue()).isEqualTo(75);
    product.startGateway();
    operator.ends(1, "it hangs");
    assertSamplesFlow();
  }

  @Test
  @EnabledIfSystemProperty(named = FULL, matches = "true")
  void activatorThatGivesWayCostsNoRestart() throws Exception {
    product.startGateway();
    Path starting = withActivator("waits in start");
    assertThatThrownBy(() -> install(starting)).hasMessageContaining("it hangs");
    install(withActivator("waits in stop"));
    Path next = rebuilt("next");
    install(next);
    assertThat(running(product, FUSED)).isEqualTo(Hashes.of(next));
    assertThat(product.folder.resolve("gateway.err"))
        .content()
        .doesNotContain("restarting", "Felix does not stop");
  }

  @Test
  @EnabledIfSystemProperty(named = FULL, matches = "true")
  void serviceThatCannotStopLeavesTheTrialToItsNextProcess() throws Exception {
    Process gateway = launch("-u", "SYSTEMD_EXEC_PID", "INVOCATION_ID=1");
    product.until(status -> true);
    install(withActivator("never stops"));
    Path next = rebuilt("next");
    Running operator =
        release("update", next, Jars.rebuilt(product.shippedBundle("core"), scratch, "next"));
    eventually(() -> !gateway.isAlive());
    product.startGateway();
    operator.ends(0, "car: committed");
    assertThat(running(product, FUSED)).isEqualTo(Hashes.of(next));
  }

  private Path withActivator(String fault) throws IOException {
    return FaultyActivator.in(product.shippedBundle("estimation-fused"), scratch, fault);
  }
}
