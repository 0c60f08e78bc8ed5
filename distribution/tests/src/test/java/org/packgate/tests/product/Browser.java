package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.jr.ob.JSON;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium, driven by WebDriver over HTTP. Close it before the product. */
final class Browser implements AutoCloseable {
  private static final Pattern PORT = Pattern.compile("successfully on port (\\d+)");
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--disable-dev-shm-usage",
          "--hide-scrollbars",
          "--no-proxy-server",
          "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process driver;
  private String session;

  /** Skips the test where Chromium or its driver is not on the PATH, unless tests are required. */
  Browser(Product product) throws Exception {
    String chromium = find("chromium");
    Path log = product.folder.resolve("chromedriver.out");
    driver =
        product.start(
            List.of(find("chromedriver"), "--port=0"),
            log,
            product.folder.resolve("chromedriver.err"));
    Matcher port =
        await()
            .atMost(Duration.ofSeconds(60))
            .until(() -> PORT.matcher(Files.readString(log)), Matcher::find);
    session = "http://127.0.0.1:" + port.group(1) + "/session";
    List<String> flags = new ArrayList<>(FLAGS);
    flags.add("--user-data-dir=" + Files.createTempDirectory(product.folder, "chromium"));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    Map<String, Object> wanted =
        Map.of(
            "goog:chromeOptions",
            Map.of("binary", chromium, "args", flags),
            "goog:loggingPrefs",
            Map.of("browser", "ALL", "performance", "ALL"));
    session +=
        "/"
            + ((Map<?, ?>) post("", Map.of("capabilities", Map.of("alwaysMatch", wanted))))
                .get("sessionId");
  }

  private static String find(String program) {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(":"))
            .map(folder -> Path.of(folder, program))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(
        found.isPresent() || Boolean.getBoolean("packgate.tests.required"),
        program + " is not installed");
    return found.orElseThrow(() -> new AssertionError(program + " is not installed")).toString();
  }

  void open(String url) throws Exception {
    post("/url", Map.of("url", url));
  }

  /** Runs a function's body in the page, and gives what it returns. */
  Object script(String body, Object... arguments) throws Exception {
    return post("/execute/sync", Map.of("script", body, "args", List.of(arguments)));
  }

  /** The text of the first match of a CSS selector; empty if there is none. */
  String text(String selector) throws Exception {
    return (String)
        script("return document.querySelector(arguments[0])?.textContent ?? ''", selector);
  }

  int count(String selector) throws Exception {
    return ((Number) script("return document.querySelectorAll(arguments[0]).length", selector))
        .intValue();
  }

  void click(String selector) throws Exception {
    script("document.querySelector(arguments[0]).click()", selector);
  }

  /** Waits for {@link #text} to meet a condition, and gives it. */
  String until(String selector, Predicate<String> condition) {
    return await(selector).atMost(Duration.ofSeconds(90)).until(() -> text(selector), condition);
  }

  /** Errors and warnings on the console since the last call. */
  List<String> consoleErrors() throws Exception {
    return log("browser")
        .filter(entry -> List.of("SEVERE", "WARNING").contains(entry.get("level")))
        .map(entry -> (String) entry.get("message"))
        .toList();
  }

  /** Every network address that a page has asked for since the last call. */
  List<String> requests() throws Exception {
    List<String> urls = new ArrayList<>();
    for (Map<?, ?> entry : log("performance").toList()) {
      Map<?, ?> event = (Map<?, ?>) JSON.std.mapFrom(entry.get("message")).get("message");
      if (event.get("method").equals("Network.requestWillBeSent")
          && event.get("params") instanceof Map<?, ?> sent
          && sent.get("documentURL").toString().startsWith("http")) {
        urls.add((String) ((Map<?, ?>) sent.get("request")).get("url"));
      }
    }
    return urls;
  }

  void emulate(int width, int height, boolean dark) throws Exception {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    devTools(
        "Emulation.setEmulatedMedia",
        Map.of(
            "features",
            List.of(Map.of("name", "prefers-color-scheme", "value", dark ? "dark" : "light"))));
    script("return new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
  }

  boolean scrollsSideways() throws Exception {
    return (Boolean) script("return document.documentElement.scrollWidth > innerWidth");
  }

  /** Saves what the window shows as a PNG. */
  void screenshot(Path file) throws Exception {
    Files.write(file, Base64.getDecoder().decode((String) call(request("/screenshot").GET())));
  }

  private void devTools(String command, Map<String, ?> parameters) throws Exception {
    post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  private Stream<Map<?, ?>> log(String type) throws Exception {
    return ((List<?>) post("/se/log", Map.of("type", type)))
        .stream().map(entry -> (Map<?, ?>) entry);
  }

  private Object post(String path, Map<String, ?> body) throws Exception {
    return call(request(path).POST(HttpRequest.BodyPublishers.ofString(JSON.std.asString(body))));
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(session + path)).timeout(Duration.ofMinutes(2));
  }

  private Object call(HttpRequest.Builder request) throws Exception {
    HttpResponse<String> response =
        http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return JSON.std.mapFrom(response.body()).get("value");
  }

  @Override
  public void close() throws Exception {
    try {
      call(request("").DELETE());
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly().waitFor();
    }
  }
}
