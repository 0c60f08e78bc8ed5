package org.packgate.lib.mqtt;

import java.io.FilterInputStream;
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
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.SocketFactory;
import javax.net.ssl.SSLParameters;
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
  private final Socket line = new Socket();
  private final CountDownLatch firstWrite = new CountDownLatch(1);
  private final AtomicBoolean decided = new AtomicBoolean();
  private volatile Socket stream = line;

  BrokerSocket(LinkSettings settings) {
    this.settings = settings;
  }

  @Override
  public void connect(SocketAddress ignored, int timeoutMillis) throws IOException {
    BrokerAddress broker = settings.broker();
    line.connect(new InetSocketAddress(broker.host(), broker.port()), timeoutMillis);
    line.setTcpNoDelay(true);
    if (broker.tls()) {
      SSLSocket secure =
          (SSLSocket)
              Trust.sockets(settings.authorities())
                  .createSocket(line, broker.host(), broker.port(), true);
      SSLParameters parameters = secure.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      secure.setSSLParameters(parameters);
      secure.startHandshake();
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
    return new FilterInputStream(stream.getInputStream()) {
      @Override
      public int read() throws IOException {
        awaitFirstWrite();
        return in.read();
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        awaitFirstWrite();
        return in.read(bytes, offset, length);
      }
    };
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    return new FilterOutputStream(stream.getOutputStream()) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        firstWrite.countDown();
        out.write(bytes, offset, length);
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
      line.close();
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
