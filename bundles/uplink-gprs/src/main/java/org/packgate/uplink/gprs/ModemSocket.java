package org.packgate.uplink.gprs;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A socket whose bytes go through the modem. It has what TLS needs of the socket beneath it. */
@SuppressWarnings("UnsynchronizedOverridesSynchronized") // No call may wait behind a blocked one.
final class ModemSocket extends Socket {
  /** Hands a connection to the driver, and returns at once. */
  interface Exchange {
    void dial(InetSocketAddress peer, Pipe pipe) throws IOException;
  }

  private final Exchange exchange;
  private final Pipe pipe = new Pipe();
  private volatile @Nullable InetSocketAddress peer;
  private volatile int readMillis;

  ModemSocket(Exchange exchange) {
    this.exchange = exchange;
  }

  @Override
  public void connect(SocketAddress address, int timeoutMillis) throws IOException {
    if (!(address instanceof InetSocketAddress target) || !AtText.isName(target.getHostString())) {
      throw new UnknownHostException("for the modem, a host's name " + AtText.NAME_RULE);
    }
    if (isClosed() || peer != null) {
      throw new SocketException("the socket is closed, or already connected");
    }
    peer = target;
    try {
      exchange.dial(target, pipe);
      pipe.awaitConnection(timeoutMillis);
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  @Override
  public InputStream getInputStream() throws IOException {
    requireConnection();
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, into.length);
        return length == 0 ? 0 : pipe.read(into, offset, length, readMillis);
      }

      @Override
      public int available() {
        return pipe.available();
      }

      @Override
      public void close() throws IOException {
        ModemSocket.this.close();
      }
    };
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    requireConnection();
    return new OutputStream() {
      @Override
      public void write(int one) throws IOException {
        pipe.write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        pipe.write(bytes, offset, length);
      }

      @Override
      public void close() throws IOException {
        ModemSocket.this.close();
      }
    };
  }

  @Override
  public void close() throws IOException {
    pipe.close();
    super.close();
  }

  @Override
  public boolean isConnected() {
    return pipe.wasConnected();
  }

  @Override
  public @Nullable SocketAddress getRemoteSocketAddress() {
    return peer;
  }

  /** Only the modem knows what the name stands for. */
  @Override
  public @Nullable InetAddress getInetAddress() {
    return null;
  }

  @Override
  public int getPort() {
    InetSocketAddress target = peer;
    return target == null ? 0 : target.getPort();
  }

  @Override
  public void setSoTimeout(int millis) {
    readMillis = millis;
  }

  @Override
  public int getSoTimeout() {
    return readMillis;
  }

  @Override
  public int getSoLinger() {
    return -1;
  }

  @Override
  public void setTcpNoDelay(boolean on) {
    // The driver holds nothing back.
  }

  @Override
  public void shutdownInput() {
    // The module has no half-closed connections.
  }

  @Override
  public void shutdownOutput() {
    // The module has no half-closed connections.
  }

  @Override
  public String toString() {
    return "modem socket to " + peer;
  }

  private void requireConnection() throws SocketException {
    if (!isConnected() || isClosed()) {
      throw new SocketException("the socket is not connected");
    }
  }
}
