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
    Path released = Path.of(StoredDataIT.class.getResource("/released/0.1.0").toURI());
    try (Stream<Path> paths = Files.walk(released)) {
      for (Path path : paths.toList()) {
        Files.copy(
            path, product.folder.resolve("data").resolve(released.relativize(path).toString()));
      }
    }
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
}
