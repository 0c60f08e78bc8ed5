package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.jr.ob.JSON;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DashboardIT extends WithProduct {
  private static final String NAME = "<img src=x><b>van \"7\"";
  private static final String TOKEN = "0123456789abcdef";

  private String start() throws Exception {
    product.startGateway();
    return (String)
        ((Map<?, ?>)
                product
                    .until(
                        status ->
                            status.get("dashboard") instanceof Map<?, ?> section
                                && section.containsKey("url"))
                    .get("dashboard"))
            .get("url");
  }

  private static HttpResponse<String> get(String url) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create(url))
                .header("Authorization", "Bearer " + TOKEN)
                .build(),
            HttpResponse.BodyHandlers.ofString());
  }

  @Test
  void aBrowserSeesLiveValuesAndThenThatTheGatewayIsGone() throws Exception {
    product.configure("pack", "id = " + NAME, "cell = generic-nmc", "capacity = 50", "series = 12");
    product.configure(
        "acquisition.simulator",
        "speed = 20000",
        "step = 10",
        "parked.step = 60",
        "ageing.rate = 50");
    product.configure("dashboard", "port = 0", "token = " + TOKEN);
    try (Browser browser = new Browser(product)) {
      String url = start();
      browser.open(url.replace("//", "//anyone:" + TOKEN + "@"));
      browser.until("#state", "Live"::equals);
      String soc = browser.until("#tiles .value", text -> text.matches("[\\d.]+\\h%"));
      browser.until("#tiles .value", text -> !text.equals(soc));
      String volts = browser.text("#voltage");
      browser.until("#voltage", text -> text.matches("\\d\\d\\.\\d+\\hV") && !text.equals(volts));
      browser.until("#cells-note", text -> text.contains("of 12 is the weakest"));
      browser.until("#life-note", text -> text.contains("End of life"));
      assertThat(browser.count(".plot.empty")).isZero();
      assertThat(browser.count(".heat td.learned")).isBetween(1, browser.count(".heat td") / 2);
      assertThat(browser.text("#bundles")).contains("dashboard");

      assertThat(browser.text("#name")).isEqualTo(NAME);
      assertThat(browser.count("#name *")).isZero();
      browser.emulate(390, 800, true);
      assertThat(browser.scrollsSideways()).isFalse();
      assertThat(browser.consoleErrors()).isEmpty();
      assertThat(browser.requests())
          .isNotEmpty()
          .allMatch(request -> request.replaceFirst("//.*@", "//").startsWith(url));

      assertThat(get(url + "health").statusCode()).isEqualTo(200);
      assertThat(get(url + "metrics").body())
          .containsPattern("\npackgate_soc_ratio [01]")
          .contains("van \\\"7\\\"\"");
      assertThat(
              get(url + "api/status").body()
                  + Files.readString(product.folder.resolve("gateway.err")))
          .doesNotContain(TOKEN);
      List<?> before = measuredCycles(url);

      assertThat(product.stopGateway()).isIn(0, 143);
      browser.until("#state", "No contact"::equals);
      assertThat(browser.count("body.lost")).isOne();

      product.configure("acquisition.simulator", "speed = 1");
      String again = start();
      await()
          .atMost(Duration.ofSeconds(60))
          .until(() -> measuredCycles(again).size() >= before.size());
      assertThat(before).isNotEmpty();
    }
  }

  private static List<?> measuredCycles(String url) throws Exception {
    return JSON.std.mapFrom(get(url + "api/pack").body()).get("soh_history")
            instanceof Map<?, ?> history
        ? (List<?>) history.get("cycle")
        : List.of();
  }

  @Test
  void aPortInUseIsAWarningAndSamplesFlow() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      configureDrive(100, 0);
      product.configure("dashboard", "port = " + taken.getLocalPort());
      product.startGateway();
      Map<String, Object> status =
          product.until(now -> now.containsKey("dashboard") && Product.hasFinished(now));
      assertThat(status.get("warnings").toString())
          .contains("cannot listen on port " + taken.getLocalPort());
      assertThat(status).containsEntry("samples", 100).containsEntry("failures", List.of());
    }
  }
}
