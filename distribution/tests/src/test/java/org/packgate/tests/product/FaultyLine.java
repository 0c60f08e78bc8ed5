package org.packgate.tests.product;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** A relay between two loopback ports that fails when it is told to. */
final class FaultyLine implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final int target;
  private final List<Call> calls = new CopyOnWriteArrayList<>();
  private final AtomicInteger answered = new AtomicInteger();
  private final AtomicLong bytesRelayed = new AtomicLong();
  private volatile long stallBytes = Long.MAX_VALUE;
  private final AtomicBoolean muteNext = new AtomicBoolean();

  private final class Call {
    final Socket caller;
    final Socket callee = new Socket();
    volatile boolean deaf;
    volatile boolean mute;

    Call(Socket caller) {
      this.caller = caller;
      mute = muteNext.getAndSet(false);
    }

    void relay() {
      try {
        callee.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), target));
        if (!mute) {
          answered.incrementAndGet();
        }
        new Thread(() -> copy(callee, caller, () -> mute)).start();
        copy(caller, callee, () -> deaf);
      } catch (IOException brokerIsDown) {
        close();
      }
    }

    private void copy(Socket from, Socket to, BooleanSupplier swallow) {
      byte[] bytes = new byte[4096];
      try {
        to.setTcpNoDelay(true);
        for (int count; (count = from.getInputStream().read(bytes)) > 0; ) {
          if (!swallow.getAsBoolean() && bytesRelayed.get() < stallBytes) {
            bytesRelayed.addAndGet(count);
            to.getOutputStream().write(bytes, 0, count);
          }
        }
      } catch (IOException ended) {
        // The call is over either way.
      }
      close();
    }

    void close() {
      calls.remove(this);
      try (caller;
          callee) {
        // Both close, whichever fails.
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  FaultyLine(int target) throws IOException {
    this.target = target;
    new Thread(this::listen).start();
  }

  private void listen() {
    try {
      while (true) {
        Call call = new Call(server.accept());
        calls.add(call);
        new Thread(call::relay).start();
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  String url() {
    return "tcp://127.0.0.1:" + server.getLocalPort();
  }

  /** How many calls have been put through whole. */
  int answered() {
    return answered.get();
  }

  /** Both ways. */
  long bytes() {
    return bytesRelayed.get();
  }

  /** Loses all that comes once {@link #bytes} has reached this. */
  void stallAt(long bytes) {
    stallBytes = bytes;
  }

  void cut() {
    calls.forEach(Call::close);
  }

  /**
   * The present calls stay open, and lose all that comes back; and all that goes out, if told so.
   */
  void blackHole(boolean bothWays) {
    calls.forEach(
        call -> {
          call.mute = true;
          call.deaf = bothWays;
        });
  }

  /** Cuts the line, and loses the next call's CONNACK. */
  void loseNextAnswer() {
    muteNext.set(true);
    cut();
  }

  @Override
  public void close() throws IOException {
    server.close();
    cut();
  }
}
