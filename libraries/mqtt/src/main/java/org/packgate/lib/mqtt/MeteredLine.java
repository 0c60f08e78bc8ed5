package org.packgate.lib.mqtt;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketImpl;

/**
 * A connected line as TLS sees it. It counts the bytes, and asks of the line only its streams and
 * {@code close}.
 */
@SuppressWarnings(
    "UnsynchronizedOverridesSynchronized") // Any thread must be able to close at once.
final class MeteredLine extends Socket {
  private final Socket line;
  private final InputStream input;
  private final OutputStream output;
  private volatile boolean closed;

  MeteredLine(Socket line, Meter meter) throws IOException {
    super((SocketImpl) null);
    this.line = line;
    // Buffered, so that one read is what arrived together.
    input =
        new BufferedInputStream(
            new FilterInputStream(line.getInputStream()) {
              @Override
              public int read(byte[] bytes, int offset, int length) throws IOException {
                try {
                  int count = in.read(bytes, offset, length);
                  if (count > 0) {
                    meter.countReceived(count);
                  }
                  // OpenSSL answers our hanging up with an alert, which would spoil the session.
                  if (closed) {
                    throw new SocketException("closed");
                  }
                  return count;
                } catch (IOException e) {
                  throw ofTheLine(e);
                }
              }

              @Override
              public int available() {
                return 0;
              }
            });
    output =
        new FilterOutputStream(line.getOutputStream()) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            meter.countSent(length);
            try {
              out.write(bytes, offset, length);
              out.flush();
            } catch (IOException e) {
              // On the system's socket the reader will fail too, but first finds any alert that
              // says why.
              if (closed || line.getClass() != Socket.class) {
                throw ofTheLine(e);
              }
            }
          }
        };
  }

  /** After any other kind of exception, TLS would not resume the session. */
  private static SocketException ofTheLine(IOException cause) {
    SocketException failure = new SocketException(cause.getMessage());
    failure.initCause(cause);
    return failure;
  }

  @Override
  public InputStream getInputStream() {
    return input;
  }

  @Override
  public OutputStream getOutputStream() {
    return output;
  }

  @Override
  public boolean isConnected() {
    return true;
  }

  @Override
  public int getSoLinger() {
    return -1;
  }

  @Override
  public int getSoTimeout() {
    return 0;
  }

  @Override
  public void setSoTimeout(int millis) {
    // Deadlines are kept by closing.
  }

  @Override
  public void shutdownInput() {
    // The line is only ever closed whole.
  }

  @Override
  public void shutdownOutput() {
    // The line is only ever closed whole.
  }

  @Override
  public void close() throws IOException {
    closed = true;
    line.close();
  }

  @Override
  public String toString() {
    return "the line to the broker";
  }
}
