package org.packgate.lib.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.eclipse.paho.client.mqttv3.MqttException;

/** A scripted broker on loopback, and the clients that call it. */
final class Peer implements AutoCloseable {
  static final byte[] CONNACK = {0x20, 2, 0, 0};

  interface Script {
    void play(Socket caller) throws Exception;
  }

  final Meter meter = new Meter();
  private final Semaphore wake = new Semaphore(0);
  private final ServerSocket server;

  Peer(Script script) throws IOException {
    this(new ServerSocket(), script);
  }

  Peer(ServerSocket unbound, Script script) throws IOException {
    server = unbound;
    server.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
    Thread thread =
        new Thread(
            () -> {
              while (!server.isClosed()) {
                try (Socket caller = server.accept()) {
                  script.play(caller);
                } catch (Exception e) {
                  // The caller has gone, or the test is over.
                }
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  /** The next packet, without its length. */
  static byte[] read(Socket caller) throws IOException {
    DataInputStream in = new DataInputStream(caller.getInputStream());
    byte type = in.readByte();
    int length = 0;
    for (int shift = 0, digit = 128; digit >= 128; shift += 7) {
      digit = in.readUnsignedByte();
      length |= (digit & 127) << shift;
    }
    return ByteBuffer.allocate(1 + length).put(type).put(in.readNBytes(length)).array();
  }

  static void greet(Socket caller) throws IOException {
    read(caller);
    caller.getOutputStream().write(CONNACK);
  }

  static void ignore(Socket caller) throws IOException {
    caller.getInputStream().transferTo(OutputStream.nullOutputStream());
  }

  static void acknowledgeAll(Socket caller) throws IOException {
    greet(caller);
    for (byte[] packet = read(caller); packet[0] == 0x32; packet = read(caller)) {
      caller
          .getOutputStream()
          .write(new byte[] {0x40, 2, packet[3 + packet[2]], packet[4 + packet[2]]});
    }
  }

  LinkSettings settings(String scheme, Credentials credentials, int keepAliveSeconds) {
    return new LinkSettings(
        BrokerAddress.parse(scheme + "://127.0.0.1:" + server.getLocalPort()),
        "van",
        credentials,
        keepAliveSeconds,
        Duration.ofSeconds(30));
  }

  Connection open(LinkSettings settings, Supplier<Socket> lines) throws MqttException {
    return new Connection(settings, lines, meter, wake::release);
  }

  Connection open() throws MqttException {
    return open(settings("tcp", Credentials.NONE, 60), Socket::new);
  }

  void await(Connection connection, Connection.Answer answer) throws Exception {
    while (!answer.isReceived()) {
      connection.check();
      assertThat(wake.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
    }
  }

  String awaitFailure(Connection connection) throws InterruptedException {
    while (true) {
      try {
        connection.check();
      } catch (MqttException e) {
        return Failures.describe(e);
      }
      assertThat(wake.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
    }
  }

  /** "connected", or why not. */
  String attempt(String scheme, Credentials credentials) throws Exception {
    try (Connection connection = open(settings(scheme, credentials, 60), Socket::new)) {
      await(connection, connection.connect(Connection.Session.CLEAN));
      return "connected";
    } catch (MqttException e) {
      return Failures.describe(e);
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
