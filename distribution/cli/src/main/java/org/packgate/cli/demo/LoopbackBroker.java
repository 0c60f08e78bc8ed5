package org.packgate.cli.demo;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.util.Properties;

/** An MQTT broker inside this process, which only this machine can reach. */
final class LoopbackBroker implements AutoCloseable {
  static final String HOST = "127.0.0.1";

  private final Server server = new Server();

  LoopbackBroker(int port, Path scratch) throws IOException {
    Properties settings = new Properties();
    settings.setProperty("host", HOST);
    settings.setProperty("port", Integer.toString(port));
    settings.setProperty("data_path", scratch.toString());
    settings.setProperty("persistence_enabled", "false");
    settings.setProperty("netty.mqtt.message_size", "262144");
    // Moquette reports to its makers unless told not to.
    settings.setProperty("telemetry_enabled", "false");
    try {
      server.startServer(new MemoryConfig(settings));
    } catch (RuntimeException | BindException e) {
      throw new IOException(
          "the broker cannot listen on port " + port + "; choose another with --broker-port", e);
    }
  }

  int port() throws InterruptedException {
    // Moquette notes the port on another thread, just after it has bound it.
    for (int tries = 0; server.getPort() <= 0 && tries < 500; tries++) {
      Thread.sleep(10);
    }
    return server.getPort();
  }

  @Override
  public void close() {
    server.stopServer();
  }
}
