package org.packgate.uplink.gprs;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The bounded buffers between a socket's users and the driver's thread. */
final class Pipe {
  private static final int INCOMING_BYTES = 8192;
  private static final int OUTGOING_BYTES = 2048;
  private final ByteBuffer incoming = ByteBuffer.allocate(INCOMING_BYTES);
  private final ByteBuffer outgoing = ByteBuffer.allocate(OUTGOING_BYTES);
  private boolean connected;
  private boolean closed;
  private boolean ended;
  private @Nullable String failure;

  synchronized void awaitConnection(int timeoutMillis) throws IOException {
    await(() -> connected || ended, timeoutMillis, "the modem has not connected in time");
    if (!connected) {
      throw new ConnectException(failure);
    }
  }

  synchronized int read(byte[] into, int offset, int length, int timeoutMillis) throws IOException {
    await(() -> incoming.position() > 0 || ended, timeoutMillis, "Read timed out");
    int count = Math.min(length, incoming.position());
    if (count > 0) {
      incoming.flip().get(into, offset, count).compact();
      return count;
    }
    if (failure != null) {
      throw new SocketException(failure);
    }
    return -1;
  }

  synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      await(() -> outgoing.hasRemaining() || ended, 0, "");
      if (ended) {
        throw new SocketException(
            Objects.requireNonNullElse(failure, "the peer has closed the connection"));
      }
      int count = Math.min(length - done, outgoing.remaining());
      outgoing.put(bytes, offset + done, count);
      done += count;
      notifyAll();
    }
  }

  synchronized int available() {
    return incoming.position();
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }

  synchronized boolean isOpen() {
    return !closed && !ended;
  }

  synchronized boolean wasConnected() {
    return connected;
  }

  synchronized void connected() {
    connected = true;
    notifyAll();
  }

  /** Only the first end counts. One without a reason is the peer's orderly close. */
  synchronized void end(@Nullable String reason) {
    if (!ended) {
      ended = true;
      failure = reason;
      notifyAll();
    }
  }

  synchronized int room() {
    return incoming.remaining();
  }

  synchronized void deliver(byte[] bytes) {
    incoming.put(bytes);
    notifyAll();
  }

  synchronized boolean hasOutgoing() {
    return outgoing.position() > 0;
  }

  /** Waits no longer than this for bytes to send, or for either end to close. */
  synchronized void awaitOutgoing(long millis) throws InterruptedIOException {
    try {
      await(() -> hasOutgoing() || ended, (int) millis, "");
    } catch (SocketTimeoutException | SocketException expected) {
      // The driver looks for itself at what has changed.
    }
  }

  synchronized byte[] takeOutgoing(int most) {
    byte[] bytes = new byte[Math.min(most, outgoing.position())];
    outgoing.flip().get(bytes).compact();
    notifyAll();
    return bytes;
  }

  private synchronized void await(BooleanSupplier ready, int timeoutMillis, String late)
      throws InterruptedIOException, SocketException {
    long deadline = Limits.now() + timeoutMillis;
    while (!closed && !ready.getAsBoolean()) {
      long left = deadline - Limits.now();
      if (timeoutMillis > 0 && left <= 0) {
        throw new SocketTimeoutException(late);
      }
      try {
        wait(timeoutMillis > 0 ? left : 0);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      }
    }
    if (closed) {
      throw new SocketException("Socket closed");
    }
  }
}
