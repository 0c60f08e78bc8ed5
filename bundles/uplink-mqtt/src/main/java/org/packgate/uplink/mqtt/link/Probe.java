package org.packgate.uplink.mqtt.link;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.mqtt.BrokerAddress;
import org.packgate.lib.mqtt.LinkSettings;

/** While a bearer is in use, looks now and then whether the system's network reaches the broker. */
final class Probe {
  private static final long PARKED_MILLIS = 300_000;
  private static final long LONGEST_MILLIS = 3_600_000;
  private static final int CONNECT_MILLIS = 10_000;
  private final BrokerAddress broker;
  private final Runnable wake;
  private final long firstMillis;
  private long pauseMillis;
  private long dueMillis;
  private @Nullable Thread thread;
  private volatile boolean reached;

  Probe(LinkSettings settings, Runnable wake) {
    broker = settings.broker();
    firstMillis = settings.patience().toMillis();
    pauseMillis = firstMillis;
    this.wake = wake;
  }

  /**
   * A bearer has taken over. If that follows a probe that succeeded, as behind a captive portal,
   * the next waits longer.
   */
  void begin(long nowMillis) {
    if (reached) {
      pauseMillis = Math.min(2 * pauseMillis, LONGEST_MILLIS);
    }
    reached = false;
    dueMillis = nowMillis + pauseMillis;
  }

  /** The system's network has carried a connection. */
  void confirmed() {
    reached = false;
    pauseMillis = firstMillis;
  }

  boolean hasReached() {
    return reached;
  }

  /** Starts a probe if one is due, and returns when the next is. */
  long pump(long nowMillis, boolean parked) {
    if (nowMillis >= dueMillis) {
      dueMillis = nowMillis + Math.max(pauseMillis, parked ? PARKED_MILLIS : 0);
      if (thread == null || !thread.isAlive()) {
        // A look-up of the name can block, and must not hold up an alarm.
        thread = new Thread(this::dial, "packgate-probe");
        thread.setDaemon(true);
        thread.start();
      }
    }
    return dueMillis;
  }

  private void dial() {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(broker.host(), broker.port()), CONNECT_MILLIS);
      reached = true;
      wake.run();
    } catch (IOException stillDown) {
      // The bearer stays in use.
    }
  }
}
