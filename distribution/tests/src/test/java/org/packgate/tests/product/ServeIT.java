package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The fleet's pages, in a browser. */
class ServeIT extends WithProduct {
  private static final String NAME = "<img src=x> \"a&b\" 5%? ..";
  private static final String ROWS = "#rows tr";

  private String serve(Mosquitto broker) throws IOException {
    Path out = product.folder.resolve("serve.out");
    product.start(
        List.of(
            product.tree.resolve("bin/packgate").toString(),
            "fleet",
            "serve",
            "--broker",
            broker.url(),
            "--port",
            "0"),
        out,
        product.folder.resolve("serve.err"));
    return await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> Files.readString(out), text -> text.endsWith("/\n"))
        .strip();
  }

  private void retain(Mosquitto broker, String topic, String json) throws Exception {
    Path log = product.folder.resolve("pub.log");
    assertThat(
            product
                .start(
                    List.of(
                        Programs.find("mosquitto_pub"),
                        "-h",
                        "127.0.0.1",
                        "-p",
                        "" + broker.port,
                        "-r",
                        "-q",
                        "1",
                        "-t",
                        "packgate/" + topic,
                        "-m",
                        json.replace('\'', '"')),
                    log,
                    log)
                .waitFor())
        .isZero();
  }

  private static void assertSound(Browser browser) throws Exception {
    assertThat(browser.count("img[src=x]")).isZero();
    browser.emulate(390, 800, true);
    assertThat(browser.scrollsSideways()).isFalse();
    assertThat(browser.consoleErrors()).isEmpty();
  }

  @Test
  void pagesShowLiveValuesAndNamesAsText() throws Exception {
    Mosquitto broker = new Mosquitto(product, new Mosquitto.Setup());
    retain(
        broker,
        "../state",
        "{'id':'..','seq':1,'time':5,'clock':'elapsed','StateOfCharge.Current':12}");
    retain(broker, "gone/status", "{'state':'offline','reason':'lost'}");
    product.configure(
        "pack", "id = '" + NAME + "'", "cell = generic-nmc", "capacity = 50", "series = 8");
    product.configure("acquisition.simulator", "speed = 20");
    product.configure("uplink.mqtt", "broker = " + broker.url());
    product.run("keygen", "--out", "config");
    product.configure("update", "trusted.key = fleet.pub");
    String url = serve(broker);
    product.startGateway();
    try (Browser browser = new Browser(product)) {
      browser.open(url);
      String live = ROWS + ":not(.old)";
      String first = browser.until(live + " .charge", text -> text.matches("\\d\\d\\.\\d.%"));
      browser.until(live + " .charge", text -> !text.equals(first));
      assertThat(browser.text(live + " a")).isEqualTo(NAME);

      browser.click("#heads th:nth-child(3) button");
      assertThat(browser.text(ROWS)).startsWith("..Unconfirmed12.0");
      assertThat(browser.text(ROWS + ":last-child")).startsWith("goneOffline");
      browser.click("#heads th:nth-child(3) button");
      assertThat(browser.text(ROWS)).startsWith(NAME);
      assertThat(browser.text(ROWS + ":last-child")).startsWith("gone");
      assertSound(browser);

      browser.script(
          "const box = document.querySelector('#filter'); box.value = 'UNCONF'; box.dispatchEvent(new Event('input'))");
      assertThat(browser.count(ROWS)).isOne();
      browser.click(ROWS + " a");
      browser.until("#banners", text -> text.contains("those that the broker kept"));
      assertThat(browser.text("#name")).isEqualTo("..");

      browser.open(url);
      browser.until(live + " a", NAME::equals);
      browser.click(live + " a");
      String current = browser.until("#current-now", text -> text.endsWith("A"));
      browser.until("#current-now", text -> !text.equals(current));
      assertThat(browser.text("#name")).isEqualTo(NAME);
      assertThat(browser.count(".plot.empty")).isZero();
      Map<?, ?> bundle = (Map<?, ?>) ((List<?>) product.status().get("bundles")).get(0);
      browser.until("#bundles", text -> text.contains((String) bundle.get("sha256")));
      assertSound(browser);

      product.killGateway();
      browser.until("body.stale #condition", "Offline"::equals);
      broker.stop();
      browser.until("#banners", text -> text.contains("cannot be reached"));
      assertThat(browser.consoleErrors()).isEmpty();
      assertThat(browser.requests()).isNotEmpty().allMatch(request -> request.startsWith(url));
    }
  }

  @Test
  void otherAddressThanLoopbackNeedsAToken() throws Exception {
    Mosquitto broker = new Mosquitto(product, new Mosquitto.Setup());
    Product.Result refused =
        product.run(
            "fleet", "serve", "--broker", broker.url(), "--port", "0", "--address", "0.0.0.0");
    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).contains("needs a token");
  }
}
