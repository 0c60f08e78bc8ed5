package org.packgate.lib.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ConnectionTest {
  @AfterEach
  void noThreadIsLeft() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("MQTT") || thread.getName().equals("packgate-mqtt")) {
        thread.join(10_000);
        assertThat(thread.isAlive()).as(thread.getName()).isFalse();
      }
    }
  }

  private static void publish(Socket caller, byte[] topic, int identifier, int size)
      throws IOException {
    OutputStream out = caller.getOutputStream();
    out.write(0x32);
    int length = 4 + topic.length + size;
    for (; length > 127; length >>= 7) {
      out.write(length | 128);
    }
    out.write(length);
    out.write(
        ByteBuffer.allocate(4 + topic.length)
            .putShort((short) topic.length)
            .put(topic)
            .putShort((short) identifier)
            .array());
    byte[] block = new byte[65_536];
    for (int left = size; left > 0; left -= block.length) {
      out.write(block, 0, Math.min(left, block.length));
    }
  }

  @Test
  void aBrokerThatHangsUpAtOnceLeaksNoThread() throws Exception {
    try (Peer peer = new Peer(caller -> {})) {
      for (int i = 0; i < 8; i++) {
        assertThat(peer.attempt("tcp", Credentials.NONE)).contains("without an answer", "ssl://");
      }
    }
  }

  @Test
  void closingEndsAWaitForTheConnackEvenInAnInterruptedThread() throws Exception {
    CountDownLatch heard = new CountDownLatch(1);
    CountDownLatch hungUp = new CountDownLatch(1);
    try (Peer peer =
        new Peer(
            caller -> {
              Peer.read(caller);
              heard.countDown();
              Peer.ignore(caller);
              hungUp.countDown();
            })) {
      try (Connection connection = peer.open()) {
        Connection.Answer answer = connection.connect(Connection.Session.CLEAN);
        heard.await();
        assertThat(answer.isReceived()).isFalse();
        Thread.currentThread().interrupt();
      }
      Thread.interrupted();
      hungUp.await();
    }
  }

  @Test
  void closingReleasesABlockedWrite() throws Exception {
    CountDownLatch writing = new CountDownLatch(1);
    CountDownLatch over = new CountDownLatch(1);
    try (Peer peer =
        new Peer(
            caller -> {
              Peer.greet(caller);
              caller.getInputStream().readNBytes(1);
              writing.countDown();
              over.await();
            })) {
      try (Connection connection = peer.open()) {
        peer.await(connection, connection.connect(Connection.Session.CLEAN));
        connection.publish("t", new byte[32 << 20], false);
        writing.await();
      }
      assertThat(peer.meter.mqttBytes()).isLessThan(32 << 20);
    } finally {
      over.countDown();
    }
  }

  @Test
  void aSilentBrokerIsFoundByAPing() throws Exception {
    try (Peer peer =
            new Peer(
                caller -> {
                  Peer.greet(caller);
                  Peer.ignore(caller);
                });
        Connection connection = peer.open(peer.settings("tcp", Credentials.NONE, 1), Socket::new)) {
      connection.connect(Connection.Session.CLEAN);
      assertThat(peer.awaitFailure(connection)).isEqualTo("it does not answer a ping");
    }
  }

  @Test
  void messagesInSequenceAreNeverTooManyAndAreMetered() throws Exception {
    try (Peer peer = new Peer(Peer::acknowledgeAll);
        Connection connection = peer.open()) {
      peer.await(connection, connection.connect(Connection.Session.CLEAN));
      long connected = peer.meter.lastReceivedNanos();
      for (int i = 0; i < 1000; i++) {
        peer.await(connection, connection.publish("t", new byte[10], false));
      }
      // CONNECT is 17 bytes and so is each PUBLISH; each answer is 4.
      assertThat(peer.meter.mqttBytes()).isEqualTo(1001 * 21);
      assertThat(peer.meter.lineBytes()).isEqualTo(388 + 1001 * (21 + 2 * 104));
      assertThat(peer.meter.lastReceivedNanos() - connected).isPositive();
    }
  }

  @Test
  void aRefusedLoginIsTriedOnceAndOnlyAsMqtt311() throws Exception {
    List<byte[]> connects = new CopyOnWriteArrayList<>();
    try (Peer peer =
        new Peer(
            caller -> {
              connects.add(Peer.read(caller));
              caller.getOutputStream().write(new byte[] {0x20, 2, 0, 5});
            })) {
      assertThat(peer.attempt("tcp", new Credentials("van", "s3cret", null, null, null, null)))
          .contains("refuses the login");
      assertThat(connects)
          .singleElement()
          .satisfies(
              packet ->
                  assertThat(new String(packet, UTF_8)).contains("MQTT\4").endsWith("s3cret"));
    }
  }

  @Test
  void whatCannotBeReadIsSkippedAndAcknowledgedInItsTurn() throws Exception {
    BlockingQueue<Integer> acknowledged = new LinkedBlockingQueue<>();
    List<String> heard = new CopyOnWriteArrayList<>();
    try (Peer peer =
            new Peer(
                caller -> {
                  Peer.greet(caller);
                  publish(caller, "full".getBytes(UTF_8), 1, 100);
                  publish(caller, "huge".getBytes(UTF_8), 2, 100_000_000);
                  publish(caller, "\uFF21".getBytes(UTF_8), 3, 1);
                  publish(caller, "🚌".getBytes(UTF_8), 4, 1);
                  publish(caller, "declined".getBytes(UTF_8), 5, 0);
                  publish(caller, "büs".getBytes(UTF_8), 6, 1);
                  while (!caller.isClosed()) {
                    acknowledged.add((int) Peer.read(caller)[2]);
                  }
                });
        Connection connection = peer.open()) {
      connection.receive(
          100,
          new Inbox() {
            @Override
            public boolean accept(String topic, byte[] payload, boolean retained) {
              heard.add(topic);
              return payload.length > 0;
            }

            @Override
            public void skipped(String topic, String reason) {
              heard.add(reason);
            }
          });
      connection.connect(Connection.Session.PERSISTENT);
      for (int identifier : List.of(1, 2, 3, 4, 6)) {
        assertThat(acknowledged.take()).isEqualTo(identifier);
      }
      assertThat(heard)
          .containsExactly(
              "full",
              "has 100000000 bytes, over the limit of 100",
              "has a topic that cannot be read",
              "has a topic that cannot be read",
              "declined",
              "büs");
      assertThat(peer.meter.skippedMessages()).isEqualTo(3);
    }
  }

  @Test
  void aRefusedSubscriptionIsNamed() throws Exception {
    try (Peer peer =
            new Peer(
                caller -> {
                  Peer.greet(caller);
                  byte[] request = Peer.read(caller);
                  caller
                      .getOutputStream()
                      .write(new byte[] {(byte) 0x90, 4, request[1], request[2], 1, (byte) 0x80});
                  Peer.ignore(caller);
                });
        Connection connection = peer.open()) {
      peer.await(connection, connection.connect(Connection.Session.CLEAN));
      connection.subscribe("a", "b/#");
      assertThat(peer.awaitFailure(connection)).isEqualTo("it refuses the subscription to b/#");
    }
  }

  @Test
  void otherProtocolsAndWildLengthsAreRefused() throws Exception {
    Map<String, String> answers =
        Map.of(
            "485454502f",
            "does not answer in MQTT",
            "15030300020246",
            "speaks TLS",
            "20ffffff7f",
            "malformed",
            "20ffffffff01",
            "malformed");
    for (Map.Entry<String, String> answer : answers.entrySet()) {
      try (Peer peer =
          new Peer(
              caller -> {
                Peer.read(caller);
                caller.getOutputStream().write(HexFormat.of().parseHex(answer.getKey()));
                Peer.ignore(caller);
              })) {
        assertThat(peer.attempt("tcp", Credentials.NONE)).contains(answer.getValue());
      }
    }
  }

  @Test
  void aModemGetsTheNameUnresolved() throws Exception {
    Socket modem =
        new Socket() {
          @Override
          public void connect(SocketAddress address, int timeout) throws IOException {
            throw new IOException("dialled " + address);
          }
        };
    try (Peer peer = new Peer(Peer::ignore);
        Connection connection =
            peer.open(peer.settings("tcp", Credentials.NONE, 60), () -> modem)) {
      connection.connect(Connection.Session.CLEAN);
      assertThat(peer.awaitFailure(connection)).startsWith("dialled 127.0.0.1/<unresolved>:");
    }
  }
}
