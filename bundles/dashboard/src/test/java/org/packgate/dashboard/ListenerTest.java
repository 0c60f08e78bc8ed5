package org.packgate.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.packgate.lib.web.Access;
import org.packgate.lib.web.Response;
import org.packgate.lib.web.WebServer;

class ListenerTest {
  @Test
  void takesItsPortOnceItIsFreeAndGivesItBack() throws IOException {
    ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    int port = taken.getLocalPort();
    try (Listener listener =
        new Listener(
            Access.loopback(port), request -> Response.notFound(), Duration.ofMillis(20))) {
      assertThat(listener.warnings())
          .singleElement()
          .asString()
          .contains("cannot listen on port " + port);
      taken.close();
      await().atMost(Duration.ofSeconds(30)).until(() -> listener.status().containsKey("url"));
      assertThat(listener.warnings()).isEmpty();
    }
    WebServer.start(Access.loopback(port), request -> Response.notFound()).close();
  }
}
