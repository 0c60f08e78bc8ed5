package org.packgate.lib.mqtt;

import java.io.ByteArrayInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.security.cert.CertificateException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import javax.net.SocketFactory;
import javax.net.ssl.SSLSocket;

/**
 * The socket that Paho is given: it dials the broker and lays TLS over the line.
 *
 * <p>Paho starts its threads one by one and polls for each; if one ends before it is seen, the poll
 * goes on for ever. It writes CONNECT only after the last. So until that first write, this socket
 * lets nothing be read and does not close.
 */
final class BrokerSocket extends Socket {
  private static final long START_SECONDS = 5;

  private final LinkSettings settings;
  private final Socket line;
  private final Meter meter;
  private final CountDownLatch firstWrite = new CountDownLatch(1);
  private final AtomicBoolean decided = new AtomicBoolean();
  private volatile Socket belowTls;
  private volatile Socket stream;
  private volatile int limitBytes;
  private volatile UnaryOperator<IOException> explainEarly =
      failure -> Failures.ofSilence(false, failure);

  BrokerSocket(LinkSettings settings, Socket line, Meter meter) {
    this.settings = settings;
    this.line = line;
    this.meter = meter;
    belowTls = line;
    stream = line;
  }

  void limitPayloads(int bytes) {
    limitBytes = bytes;
  }

  @Override
  public void connect(SocketAddress ignored, int timeoutMillis) throws IOException {
    BrokerAddress broker = settings.broker();
    // Before dialling, so that a bad file costs no bytes.
    Tls tls = broker.tls() ? Tls.of(settings.credentials()) : null;
    if (line.getClass() == Socket.class) {
      line.setTcpNoDelay(true);
      line.connect(new InetSocketAddress(broker.host(), broker.port()), timeoutMillis);
    } else {
      line.connect(InetSocketAddress.createUnresolved(broker.host(), broker.port()), timeoutMillis);
    }
    meter.countDialling();
    belowTls = new MeteredLine(line, meter);
    stream = belowTls;
    if (tls != null) {
      SSLSocket secure = tls.over(stream, broker);
      explainEarly = failure -> tls.explain(secure, failure);
      try {
        secure.startHandshake();
      } catch (IOException e) {
        throw Failures.find(e, CertificateException.class) != null
            ? e
            : tls.explain(secure, Failures.ofSilence(true, e));
      }
      stream = secure;
    }
    if (decided.getAndSet(true)) {
      throw new SocketException("closed while connecting");
    }
  }

  @Override
  public void setSoTimeout(int millis) {
    // Closing releases a read, so Paho need not wake each second to look.
  }

  @Override
  public InputStream getInputStream() throws IOException {
    Packets packets = new Packets(stream.getInputStream(), limitBytes, meter);
    return new InputStream() {
      private InputStream packet = InputStream.nullInputStream();

      @Override
      public int read() throws IOException {
        return present().read();
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        return length == 0 ? 0 : present().read(bytes, offset, length);
      }

      private InputStream present() throws IOException {
        if (packet.available() == 0) {
          awaitFirstWrite();
          try {
            packet = new ByteArrayInputStream(packets.next());
          } catch (IOException e) {
            throw packets.isGreeted() || e instanceof LinkException ? e : explainEarly.apply(e);
          }
        }
        return packet;
      }
    };
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    return new FilterOutputStream(stream.getOutputStream()) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        firstWrite.countDown();
        meter.countMqtt(length);
        out.write(bytes, offset, length);
      }

      @Override
      public void flush() {
        // Each write has gone out whole.
      }

      @Override
      public void close() {
        // Closing the socket closes the line.
      }
    };
  }

  /** Closes the line beneath TLS, whose own close would wait behind a blocked write. */
  @Override
  @SuppressWarnings(
      "UnsynchronizedOverridesSynchronized") // Any thread must be able to close at once.
  public void close() throws IOException {
    try {
      if (decided.getAndSet(true)) {
        awaitFirstWrite();
      }
    } finally {
      firstWrite.countDown();
      belowTls.close();
    }
  }

  private void awaitFirstWrite() throws InterruptedIOException {
    try {
      if (firstWrite.getCount() > 0 && !firstWrite.await(START_SECONDS, TimeUnit.SECONDS)) {
        firstWrite.countDown();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  /** Paho asks only for an unconnected socket. */
  SocketFactory asFactory() {
    return new SocketFactory() {
      @Override
      public Socket createSocket() {
        return BrokerSocket.this;
      }

      @Override
      public Socket createSocket(String host, int port) {
        throw new UnsupportedOperationException();
      }

      @Override
      public Socket createSocket(String host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException();
      }

      @Override
      public Socket createSocket(InetAddress host, int port) {
        throw new UnsupportedOperationException();
      }

      @Override
      public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException();
      }
    };
  }
}
