package org.packgate.uplink.gprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.packgate.lib.live.port.Line;
import org.packgate.lib.modem.Conditions;
import org.packgate.lib.modem.Sim800;
import org.packgate.lib.modem.SimCard;

/** A driver wired in memory to an emulated modem, and a peer on loopback that echoes. */
final class Bench implements AutoCloseable {
  /** The emulator sleeps after 0.5 s, wakes in 10 ms, and is late by 0.8 s. */
  private static final Conditions NETWORK = Conditions.QUICK.atPace(0.1);

  private static final Limits LIMITS =
      new Limits(500, 100, 2000, 2000, 1200, 300, 200, 50, 300, 60_000, 60_000);
  final Sim800 modem;
  final Path ledger;
  final StringBuffer written = new StringBuffer();
  Report report = new Report("modem");
  Driver driver;
  volatile boolean plugged = true;

  /** The port fails as soon as a command that starts so is written, or else just before. */
  volatile String cutAfter = "never";

  volatile String cutBefore = "never";
  volatile UnaryOperator<byte[]> noise = bytes -> bytes;
  private final ServerSocket server;

  Bench(Path folder, String pin) throws IOException {
    this(folder, SimCard.withPin(pin), new ServerSocket(0, 50, InetAddress.getLoopbackAddress()));
  }

  Bench(Path folder, SimCard sim, ServerSocket server) {
    this.server = server;
    modem = new Sim800(NETWORK, sim);
    ledger = folder.resolve("modem/pin-attempts");
    new Thread(this::serve).start();
  }

  static void until(Callable<Boolean> condition) {
    await()
        .dontCatchUncaughtExceptions()
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofSeconds(30))
        .until(condition);
  }

  Bench start(String pin) throws InterruptedException {
    return start(new Subscription("internet", "", "", pin, true));
  }

  /** In place of the last driver, as after a swap or a restart. */
  Bench start(Subscription subscription) throws InterruptedException {
    if (driver != null) {
      driver.close();
    }
    report = new Report("modem");
    driver = new Driver(this::open, subscription, new PinLedger(ledger), LIMITS, report);
    driver.start();
    return this;
  }

  Socket connect() throws IOException {
    return connect("localhost");
  }

  Socket connect(String host) throws IOException {
    Socket socket = driver.createSocket();
    socket.connect(InetSocketAddress.createUnresolved(host, server.getLocalPort()), 30_000);
    socket.setSoTimeout(30_000);
    return socket;
  }

  /** Tries again, as the uplink would. */
  Socket reconnect() throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        return connect();
      } catch (ConnectException e) {
        if (tries == 3) {
          throw e;
        }
      }
    }
  }

  static void echo(Socket socket, byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
    byte[] back = socket.getInputStream().readNBytes(bytes.length);
    if (back.length < bytes.length) {
      throw new EOFException();
    }
    assertThat(back).isEqualTo(bytes);
  }

  static void echo(Socket socket) throws IOException {
    echo(socket, "\r\nOK\r\n> \u001a\u001b\r\n0, CLOSED\r\nRDY\r\n\0".getBytes(ISO_8859_1));
  }

  @Override
  public void close() throws IOException, InterruptedException {
    driver.close();
    modem.close();
    server.close();
  }

  private void serve() {
    while (!server.isClosed()) {
      try {
        Socket peer = server.accept();
        new Thread(
                () -> {
                  try (peer) {
                    peer.getInputStream().transferTo(peer.getOutputStream());
                  } catch (IOException expected) {
                    // The connection was cut.
                  }
                })
            .start();
      } catch (IOException expected) {
        // The test is over.
      }
    }
  }

  private void requirePlug() throws IOException {
    if (!plugged) {
      throw new IOException("was unplugged");
    }
  }

  private Line open() throws IOException {
    requirePlug();
    BlockingQueue<byte[]> heard = new LinkedBlockingQueue<>();
    modem.wire(bytes -> heard.add(noise.apply(bytes)));
    return new Line() {
      @Override
      public int read(byte[] into) throws IOException {
        requirePlug();
        try {
          byte[] bytes =
              Objects.requireNonNullElse(heard.poll(5, TimeUnit.MILLISECONDS), new byte[0]);
          System.arraycopy(bytes, 0, into, 0, bytes.length);
          return bytes.length;
        } catch (InterruptedException e) {
          throw new InterruptedIOException();
        }
      }

      @Override
      public void write(byte[] bytes) throws IOException {
        String text = new String(bytes, ISO_8859_1);
        if (text.startsWith(cutBefore)) {
          plugged = false;
        }
        requirePlug();
        written.append(text);
        modem.write(bytes);
        if (text.startsWith(cutAfter)) {
          plugged = false;
        }
      }

      @Override
      public void close() {}
    };
  }
}
