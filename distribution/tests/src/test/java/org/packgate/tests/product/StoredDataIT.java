package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What an earlier release stored must open whole. Its files are never made anew. */
class StoredDataIT extends WithProduct {
  @Test
  void dataOfTheFirstReleaseOpensWhole() throws Exception {
    layOut("0.1.0");
    // An empty file leaves the stored configuration in force.
    product.configure("pack", "");
    try (ServerSocket deafBroker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      product.configure("uplink.mqtt", "broker = tcp://127.0.0.1:" + deafBroker.getLocalPort());
      product.startGateway();
      Map<String, Object> status = product.until(now -> List.of().equals(now.get("waiting_for")));

      assertThat(status)
          .containsEntry("id", "car")
          .containsEntry("soc", 0.827498114435145)
          .containsEntry("soh", 1.0020400912418825)
          .containsEntry("failures", List.of());
      assertThat(((Map<?, ?>) status.get("uplink")).get("waiting")).isEqualTo(171);
      assertThat(((Number) ((Map<?, ?>) status.get("totals")).get("cycles")).doubleValue())
          .isCloseTo(3.8, within(0.02));
      assertThat(status.get("warnings").toString())
          .doesNotContain("afresh", "checkpoint", "outbox");
      product.configure(
          "acquisition.simulator", "speed = 0", "days = 7", "step = 10", "parked.step = 120");
      assertThat(
              ((Number) ((Map<?, ?>) product.until(Product::hasFinished).get("life")).get("cycle"))
                  .doubleValue())
          .isGreaterThan(3.3);
      assertThat(Files.readAllLines(product.folder.resolve("data/capacity-history.csv")))
          .hasSizeGreaterThanOrEqualTo(11);
    }
  }

  @Test
  void dataOfTheSecondReleaseOpensWholeWithItsUpdate() throws Exception {
    layOut("0.2.0");
    product.configure("pack", "");
    product.configure("update", "trusted.key = ../data/fleet.pub");
    product.configure("uplink.mqtt", "broker = tcp://127.0.0.1", "route = modem");
    product.startGateway();
    Map<String, Object> status =
        product.until(now -> List.of().equals(now.get("waiting_for")) && now.containsKey("update"));

    assertThat(status)
        .containsEntry("soc", 0.9955351062310981)
        .containsEntry("soh", 1.0042967532022695)
        .containsEntry("failures", List.of());
    assertThat(status.get("uplink"))
        .extracting("waiting", "events_waiting", "dropped")
        .containsExactly(64, 6, 0);
    assertThat(status.get("update"))
        .extracting("state", "counter", "keys")
        .containsExactly("committed", 1797844313632L, List.of("b14b8196397defe5"));
    assertThat((List<?>) ((Map<?, ?>) status.get("update")).get("audit")).hasSize(2);
    assertThat(status.get("set")).extracting("mode").isEqualTo("normal");
    assertThat(status.get("configuration"))
        .extracting("from_releases")
        .isEqualTo(List.of("packgate.monitoring.cfg"));
    assertThat(status.get("bundles").toString()).contains("7d6e8fb36744caa1");
    assertThat(status.get("warnings").toString()).doesNotContain("afresh", "checkpoint", "outbox");
  }

  private void layOut(String version) throws Exception {
    Path released = Path.of(StoredDataIT.class.getResource("/released/" + version).toURI());
    try (Stream<Path> paths = Files.walk(released)) {
      for (Path path : paths.toList()) {
        Files.copy(
            path, product.folder.resolve("data").resolve(released.relativize(path).toString()));
      }
    }
  }
}
