package org.packgate.lib.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class WebServerTest {
  private static final String TOKEN = "0123456789abcdef";
  private static final String HOST = "Host: localhost:8080";

  private static WebServer serve(String token) throws IOException {
    return WebServer.start(
        new Access("127.0.0.1", 0, token),
        request ->
            Response.text(
                200,
                "page "
                    + request.path()
                    + " "
                    + Integer.parseInt(request.query().getOrDefault("n", "0"))));
  }

  private static String ask(WebServer server, String line, String... headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      socket.setSoTimeout(30_000);
      socket
          .getOutputStream()
          .write(
              (line
                      + " HTTP/1.1\r\nConnection: close\r\n"
                      + String.join("\r\n", headers)
                      + "\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void onlyReads() throws IOException {
    try (WebServer server = serve("")) {
      assertThat(server.url()).isEqualTo("http://127.0.0.1:" + server.port() + "/");
      assertThat(ask(server, "GET /a%20b?n=%37", HOST))
          .startsWith("HTTP/1.1 200")
          .contains("default-src 'none'")
          .endsWith("page /a b 7\n");
      assertThat(ask(server, "HEAD /", HOST)).startsWith("HTTP/1.1 200").endsWith("\r\n\r\n");
      assertThat(ask(server, "POST /", HOST)).startsWith("HTTP/1.1 405").contains("GET, HEAD");
    }
  }

  @Test
  void aPageThatFailsStopsNoOther() throws IOException {
    try (WebServer server = serve("")) {
      assertThat(ask(server, "GET /?n=x", HOST)).startsWith("HTTP/1.1 500");
      assertThat(ask(server, "GET /", HOST)).startsWith("HTTP/1.1 200");
    }
  }

  @Test
  void servesTheSharedPartsAndNothingBesideThem() throws IOException {
    try (WebServer server = serve("")) {
      assertThat(ask(server, "GET /web/uPlot.iife.min.js", HOST))
          .contains("text/javascript", "v1.6.30");
      assertThat(ask(server, "GET /web/uPlot.LICENSE.txt", HOST)).contains("MIT License");
      for (String name :
          List.of(
              "WebServer.class",
              "../web/page.css",
              "/org/packgate/lib/web/page.css",
              "absent.js",
              "")) {
        assertThat(ask(server, "GET /web/" + name, HOST)).as(name).startsWith("HTTP/1.1 404");
      }
    }
  }

  @Test
  void withoutATokenAnswersOnlyToLocalNames() throws IOException {
    try (WebServer server = serve("")) {
      for (String host : List.of("localhost", "127.0.0.1:9", "[::1]:80")) {
        assertThat(ask(server, "GET /", "Host: " + host)).startsWith("HTTP/1.1 200");
      }
      for (String host : List.of("van.example", "localhost.example", "127.0.0.1.example:80")) {
        assertThat(ask(server, "GET /", "Host: " + host)).startsWith("HTTP/1.1 403");
      }
    }
  }

  @Test
  void takesTheTokenAsABearerOrAPassword() throws IOException {
    String basic = Base64.getEncoder().encodeToString(("me:" + TOKEN).getBytes(UTF_8));
    try (WebServer server = serve(TOKEN)) {
      assertThat(ask(server, "GET /", HOST)).startsWith("HTTP/1.1 401").contains("Basic realm");
      for (String wrong : List.of("Bearer " + TOKEN + "0", "Bearer", "Basic !", TOKEN)) {
        assertThat(ask(server, "GET /web/page.css", HOST, "Authorization: " + wrong))
            .startsWith("HTTP/1.1 401")
            .doesNotContain(TOKEN);
      }
      for (String right : List.of("Bearer " + TOKEN, "basic " + basic)) {
        assertThat(ask(server, "GET /", "Host: van.example", "Authorization: " + right))
            .startsWith("HTTP/1.1 200");
      }
    }
  }

  @Test
  void anOpenAddressNeedsAGoodToken() {
    for (String open : List.of("0.0.0.0", "::", "192.0.2.1")) {
      assertThatThrownBy(() -> new Access(open, 0, "")).hasMessageContaining("needs a token");
      assertThat(Access.addressProblem(open, true)).isEmpty();
    }
    for (String local : List.of("localhost", "::1", "[::1]", "127.0.0.2")) {
      assertThat(Access.addressProblem(local, false)).isEmpty();
    }
    for (String wrong : List.of("", "van", "1.2.3.256", "1:2", "127.0.0.1:80")) {
      assertThat(Access.addressProblem(wrong, true).orElseThrow()).contains("not an IP address");
    }
    assertThatThrownBy(() -> new Access("0.0.0.0", 0, "hunter2"))
        .hasMessageContaining("16 to 512")
        .hasMessageNotContaining("hunter2");
  }
}
