package org.packgate.uplink.gprs;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.live.port.Line;

/**
 * The one thread that talks to the modem. It carries one connection at a time and never redials:
 * the uplink decides when to try again, and each try sets up whatever the last failure undid.
 */
final class Driver {
  private static final String STOPPED = "the modem's driver has stopped";

  /** Opens the serial port. */
  interface Port {
    Line open() throws IOException;
  }

  private record Call(InetSocketAddress peer, Pipe pipe) {}

  private final Port port;
  private final Subscription subscription;
  private final PinLedger ledger;
  private final Limits limits;
  private final Report report;
  private final Thread thread = new Thread(this::run, "packgate-modem");
  private final Semaphore wake = new Semaphore(0);
  private volatile @Nullable Call call;
  private volatile boolean sleepAllowed;
  private volatile boolean stopping;
  private volatile boolean abandoned;
  private @Nullable Line line;
  private @Nullable Session session;

  Driver(Port port, Subscription subscription, PinLedger ledger, Limits limits, Report report) {
    this.port = port;
    this.subscription = subscription;
    this.ledger = ledger;
    this.limits = limits;
    this.report = report;
  }

  void start() {
    thread.setDaemon(true);
    thread.start();
  }

  Socket createSocket() {
    return new ModemSocket(this::dial);
  }

  void allowSleep(boolean allowed) {
    if (sleepAllowed != allowed) {
      sleepAllowed = allowed;
      wake.release();
    }
  }

  /** Gives a connection a moment to close in order, and returns with the port free. */
  void close() throws InterruptedException {
    Call last;
    synchronized (this) {
      stopping = true;
      last = call;
    }
    wake.release();
    if (last != null) {
      last.pipe().end(STOPPED);
      if (last.pipe().wasConnected()) {
        thread.join(limits.linger() + limits.retry());
      }
    }
    abandoned = true;
    thread.join(limits.startUp());
  }

  private synchronized void dial(InetSocketAddress peer, Pipe pipe) throws SocketException {
    Call present = call;
    if (stopping || (present != null && present.pipe().isOpen())) {
      throw new SocketException(stopping ? STOPPED : "the modem carries one connection at a time");
    }
    call = new Call(peer, pipe);
    wake.release();
  }

  private void run() {
    try {
      while (!stopping) {
        wake.drainPermits();
        Call present = call;
        attend(present != null && present.pipe().isOpen() ? present : null);
        if (!stopping
            && wake.tryAcquire(
                sleepAllowed ? limits.parkedSurvey() : limits.survey(), TimeUnit.MILLISECONDS)) {
          wake.drainPermits();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      closePort();
    }
  }

  private void attend(@Nullable Call wanted) {
    try {
      if (wanted == null) {
        session().standBy();
      } else {
        session().carry(wanted.peer(), wanted.pipe());
      }
    } catch (Trouble e) {
      Objects.requireNonNull(session).recoverFrom(e);
      fail(wanted, "failed", e.getMessage());
    } catch (IOException e) {
      closePort();
      fail(wanted, "absent", "the modem's port " + e.getMessage());
    } catch (RuntimeException | LinkageError e) {
      closePort();
      fail(wanted, "failed", "the modem's driver has failed: " + e);
    }
  }

  private void fail(@Nullable Call wanted, String state, @Nullable String message) {
    report.state(state);
    // What befalls a call that its maker has given up is no news.
    if (!stopping && (wanted == null || wanted.pipe().isOpen() || wanted.pipe().wasConnected())) {
      report.problem(String.valueOf(message));
    }
    if (wanted != null) {
      wanted.pipe().end(message);
    }
  }

  private Session session() throws IOException {
    if (session == null) {
      line = port.open();
      session =
          new Session(
              new Dialogue(line, limits, new News(report), () -> abandoned),
              subscription,
              ledger,
              report,
              () -> sleepAllowed);
    }
    return session;
  }

  private void closePort() {
    try {
      if (line != null) {
        line.close();
      }
    } catch (IOException ignored) {
      // It has gone already.
    }
    line = null;
    session = null;
    report.network("unknown", null, "");
  }
}
