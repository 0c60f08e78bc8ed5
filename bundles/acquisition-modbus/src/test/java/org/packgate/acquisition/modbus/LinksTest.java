package org.packgate.acquisition.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.packgate.api.source.Reading;
import org.packgate.lib.live.poll.Clock;
import org.packgate.lib.live.port.Line;
import org.packgate.lib.testing.RecordingFeed;

class LinksTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
  private static final RegisterMap MAP =
      new RegisterMap(Map.of(Reading.VOLTAGE, PointSyntax.parse("holding 0 u16", 1)), 125);
  private static final byte[] TEN_VOLTS = HEX.parseHex("01 03 02 00 0A 38 43");

  private final RecordingFeed feed = new RecordingFeed();

  /** Answers each request with the next reply, a few bytes at a time. */
  private static final class Bus implements Line, Clock {
    final Deque<byte[]> replies = new ArrayDeque<>();
    final Set<String> sent = new HashSet<>();
    private final Deque<Byte> waiting = new ArrayDeque<>();
    private double now;
    double lateSeconds;
    boolean unplugged;

    @Override
    public int read(byte[] into) throws IOException {
      if (unplugged) {
        throw new IOException("was unplugged");
      }
      int count = now < lateSeconds ? 0 : Math.min(5, waiting.size());
      now += count == 0 ? 0.1 : 0.005;
      for (int i = 0; i < count; i++) {
        into[i] = waiting.remove();
      }
      return count;
    }

    @Override
    public void write(byte[] request) {
      sent.add(HEX.formatHex(request));
      for (byte each : replies.isEmpty() ? new byte[0] : replies.remove()) {
        waiting.add(each);
      }
    }

    @Override
    public double seconds() {
      return now;
    }

    @Override
    public void sleep(double seconds) {
      now += seconds;
    }

    @Override
    public void close() {}

    RegisterReader reader(byte[]... script) throws IOException {
      replies.addAll(List.of(script));
      return new RegisterReader(new RtuLink(this, 115_200, 1000, this), MAP);
    }
  }

  private static byte[] damage(byte[] frame, Random random) {
    byte[] damaged = frame.clone();
    switch (random.nextInt(3)) {
      case 0 -> damaged = Arrays.copyOf(frame, random.nextInt(frame.length));
      case 1 -> damaged[random.nextInt(frame.length)] ^= (byte) (1 + random.nextInt(255));
      default -> {
        damaged = new byte[2 + random.nextInt(600)];
        random.nextBytes(damaged);
        damaged[1] = (byte) random.nextInt(48);
      }
    }
    return damaged;
  }

  @Property(seed = "1", tries = 300)
  void damagedRtuReplyIsCountedAndTheNextIsRead(@ForAll long seed) throws Exception {
    Bus bus = new Bus();
    RecordingFeed counts = new RecordingFeed();
    RegisterReader reader = bus.reader(damage(TEN_VOLTS, new Random(seed)), TEN_VOLTS);
    assertThat(reader.poll(counts)).isEmpty();
    assertThat(reader.poll(counts).orElseThrow().voltageVolts()).isEqualTo(10);
    assertThat(counts.skipped).hasValue(1);
    assertThat(bus.sent).containsExactly("01 03 00 00 00 01 84 0A");
  }

  @Test
  void lateReplyDoesNotPassForTheNext() throws Exception {
    Bus bus = new Bus();
    bus.lateSeconds = 1.8;
    RegisterReader reader = bus.reader(TEN_VOLTS);
    assertThat(reader.poll(feed)).isEmpty();
    assertThat(reader.poll(feed)).isEmpty();
  }

  @Test
  void noiseBetweenPollsCostsNoReading() throws Exception {
    Bus bus = new Bus();
    bus.waiting.add((byte) 0);
    assertThat(bus.reader(TEN_VOLTS).poll(feed)).isPresent();
  }

  @Test
  void refusalNamesTheRegister() {
    assertThatThrownBy(() -> new Bus().reader(HEX.parseHex("01 83 02 C0 F1")).poll(feed))
        .hasMessageContainingAll("holding 0 of unit 1", "addresses start at 0");
  }

  @Test
  void unpluggedAdapterIsNotTakenForSilence() {
    Bus bus = new Bus();
    bus.unplugged = true;
    assertThatThrownBy(() -> bus.reader().poll(feed)).hasMessage("was unplugged");
  }

  /** Answers one request and hangs up. */
  private static void answer(ServerSocket server, UnaryOperator<byte[]> change) {
    try (Socket client = server.accept()) {
      byte[] reply = HEX.parseHex("00 00 00 00 00 05 01 03 02 00 0A");
      System.arraycopy(client.getInputStream().readNBytes(12), 0, reply, 0, 2);
      client.getOutputStream().write(change.apply(reply));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** TCP has no checksum of its own, so a changed value cannot be told from a true one. */
  @Property(seed = "2", tries = 200)
  void damagedTcpReplyLeavesNothingBehind(@ForAll long seed) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        TcpLink link =
            new TcpLink(server.getInetAddress().getHostAddress(), server.getLocalPort(), 30_000)) {
      CompletableFuture<Void> device =
          CompletableFuture.runAsync(
              () -> {
                answer(server, reply -> damage(reply, new Random(seed)));
                answer(server, reply -> reply);
              });
      RegisterReader reader = new RegisterReader(link, MAP);
      try {
        if (reader.poll(feed).isPresent()) {
          link.recover();
        }
      } catch (IOException e) {
        assertThat(e).hasMessageStartingWith("refuses to read");
        link.recover();
      }
      assertThat(reader.poll(feed).orElseThrow().voltageVolts()).isEqualTo(10);
      device.join();
    }
  }
}
