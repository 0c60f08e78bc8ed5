package org.packgate.uplink.mqtt.link;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.packgate.api.link.CommandListener;
import org.packgate.api.link.Uplink;
import org.packgate.lib.mqtt.Inbox;
import org.packgate.lib.telemetry.Topics;

/**
 * Shares the connection with other bundles: their listeners, and what they publish. It outlives a
 * stage.
 */
public final class Commands implements Uplink {
  private static final System.Logger LOG = System.getLogger(Commands.class.getName());
  private static final int MOST_WAITING = 32;
  private static final int MOST_BYTES = 256 << 10;
  private static final Pattern TOPIC = Pattern.compile("[^+#\\p{C}]{1,1024}");
  private static final Pattern NAME = Pattern.compile("[^/+#\\p{C}]{1,64}");

  /** A refusal ends the connection, so telemetry goes on without subscriptions for this long. */
  private static final long REFUSED_MILLIS = 3_600_000;

  private record Outgoing(
      String topic, ByteBuffer payload, boolean retained, CompletableFuture<Void> result) {}

  private final Map<CommandListener, String> listeners = new ConcurrentHashMap<>();
  private final Queue<Outgoing> unsent = new ConcurrentLinkedQueue<>();
  private final Set<CompletableFuture<Void>> unanswered =
      Collections.newSetFromMap(new IdentityHashMap<>());
  private final AtomicLong malformed = new AtomicLong();
  private final AtomicLong oversized = new AtomicLong();
  private volatile Runnable wake = () -> {};
  private final Fetches fetches = new Fetches(() -> wake.run());
  private volatile boolean connected;
  private volatile @Nullable String refusal;
  private long retryMillis;

  public void add(CommandListener listener) {
    String name = listener.name();
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("a command's name must be one level of a topic: " + name);
    }
    listeners.put(listener, name);
    wake.run();
  }

  public void remove(CommandListener listener) {
    listeners.remove(listener);
    wake.run();
  }

  @Override
  public synchronized CompletableFuture<Void> publish(
      String topic, byte[] payload, boolean retained) {
    if (!TOPIC.matcher(topic).matches() || payload.length > MOST_BYTES) {
      return CompletableFuture.failedFuture(
          new IllegalArgumentException(
              "a message needs a topic without wildcards, and at most " + MOST_BYTES + " bytes"));
    }
    if (!connected || unanswered.size() >= MOST_WAITING) {
      return CompletableFuture.failedFuture(
          new IOException(
              connected
                  ? MOST_WAITING + " messages are waiting already"
                  : "there is no link to the broker"));
    }
    CompletableFuture<Void> result = new CompletableFuture<>();
    unanswered.add(result);
    unsent.add(new Outgoing(topic, ByteBuffer.wrap(payload.clone()), retained, result));
    wake.run();
    return result;
  }

  @Override
  public synchronized CompletableFuture<byte[]> fetch(String topic) {
    if (!TOPIC.matcher(topic).matches()) {
      return CompletableFuture.failedFuture(
          new IllegalArgumentException("a fetch needs a topic without wildcards"));
    }
    return connected
        ? fetches.add(topic)
        : CompletableFuture.failedFuture(new IOException("there is no link to the broker"));
  }

  @Override
  public boolean isConnected() {
    return connected;
  }

  public long malformed() {
    return malformed.get();
  }

  public long oversized() {
    return oversized.get();
  }

  Optional<String> refusal() {
    return Optional.ofNullable(refusal);
  }

  /** Takes a connection's messages. */
  Inbox inbox(Manifest manifest) {
    String root = manifest.topic(Topics.COMMAND + "/");
    return new Inbox() {
      @Override
      public boolean accept(String topic, byte[] payload, boolean retained) {
        fetches.arrived(manifest, topic, payload);
        listeners.forEach(
            (listener, name) -> {
              String own = root + name + "/";
              if ((topic + "/").startsWith(own)) {
                deliver(listener, topic.substring(Math.min(own.length(), topic.length())), payload);
              }
            });
        wake.run();
        return true;
      }

      @Override
      public void skipped(String topic, String reason) {
        (topic.startsWith(root) ? oversized : malformed).incrementAndGet();
        wake.run();
      }
    };
  }

  private void deliver(CommandListener listener, String topic, byte[] payload) {
    try {
      if (!listener.received(topic, payload)) {
        malformed.incrementAndGet();
      }
    } catch (RuntimeException e) {
      malformed.incrementAndGet();
      LOG.log(System.Logger.Level.WARNING, "a listener to commands failed", e);
    }
  }

  /** Begins a connection on which the broker has answered. */
  Lane opened(Flights flights, Manifest manifest, Runnable wakeSender) {
    wake = wakeSender;
    connected = true;
    Set<CommandListener> subscribed = new HashSet<>();
    Lane fetching = fetches.on(flights, manifest);
    return (nowMillis, last) -> {
      fetching.pump(nowMillis, last);
      for (Outgoing next = unsent.poll(); next != null; next = unsent.poll()) {
        CompletableFuture<Void> result = next.result();
        flights.publish(
            manifest.topic(next.topic()),
            next.payload().array(),
            next.retained(),
            () -> answered(result));
      }
      subscribed.retainAll(listeners.keySet());
      if (refusal != null && nowMillis < retryMillis) {
        return retryMillis;
      }
      for (Map.Entry<CommandListener, String> each : listeners.entrySet()) {
        if (!last && subscribed.add(each.getKey())) {
          flights.subscribe(
              manifest.topic(Topics.COMMAND + "/" + each.getValue() + "/#"),
              () -> granted(each.getKey()));
        }
      }
      return Waiter.NEVER;
    };
  }

  private void answered(CompletableFuture<Void> result) {
    synchronized (this) {
      unanswered.removeIf(each -> each == result);
    }
    result.complete(null);
  }

  private void granted(CommandListener listener) {
    refusal = null;
    try {
      if (listeners.containsKey(listener)) {
        listener.connected(this);
      }
    } catch (RuntimeException e) {
      LOG.log(System.Logger.Level.WARNING, "a listener to commands failed", e);
    }
  }

  /** Ends a connection, for this reason. */
  void closed(String reason) {
    List<CompletableFuture<Void>> failed;
    synchronized (this) {
      connected = false;
      failed = List.copyOf(unanswered);
      unanswered.clear();
      unsent.clear();
    }
    failed.forEach(
        result ->
            result.completeExceptionally(new IOException("the link to the broker has ended")));
    if (!fetches.closed(reason) && reason.contains("refuses the subscription")) {
      refusal = "commands cannot arrive from the broker: " + reason;
      retryMillis = Waiter.nowMillis() + REFUSED_MILLIS;
    }
  }
}
