package org.packgate.tests.product;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The system's Mosquitto on a free loopback port, with {@code mosquitto_sub} listening to all. */
final class Mosquitto {
  final int port;
  private final Path heard;

  Mosquitto(Product product) throws IOException {
    String broker = Programs.find("mosquitto");
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path settings =
        Files.write(
            product.folder.resolve("mosquitto.conf"),
            List.of(
                "listener " + port + " 127.0.0.1",
                "allow_anonymous true",
                "max_queued_messages 0",
                "log_type all"));
    Path log = product.folder.resolve("mosquitto.log");
    product.start(
        List.of(broker, "-c", settings.toString()), product.folder.resolve("mosquitto.out"), log);
    await().atMost(Duration.ofSeconds(30)).until(() -> Files.readString(log).contains(" running"));
    heard = product.folder.resolve("heard");
    product.start(
        List.of(
            Programs.find("mosquitto_sub"),
            "-h",
            "127.0.0.1",
            "-p",
            "" + port,
            "-q",
            "1",
            "-v",
            "-t",
            "packgate/#"),
        heard,
        product.folder.resolve("heard.err"));
    await().atMost(Duration.ofSeconds(30)).until(() -> Files.readString(log).contains("SUBACK"));
  }

  /** The payloads heard on a topic so far. */
  List<String> payloads(String topic) throws IOException {
    String text = Files.readString(heard);
    return text.substring(0, text.lastIndexOf('\n') + 1)
        .lines()
        .filter(line -> line.startsWith(topic + " "))
        .map(line -> line.substring(topic.length() + 1))
        .toList();
  }
}
