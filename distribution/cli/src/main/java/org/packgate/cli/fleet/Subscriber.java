package org.packgate.cli.fleet;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.release.Broker;
import org.packgate.lib.mqtt.Connection;
import org.packgate.lib.mqtt.Failures;
import org.packgate.lib.mqtt.Inbox;
import org.packgate.lib.mqtt.LinkSettings;
import org.packgate.lib.telemetry.Payloads;

/**
 * Stays subscribed until it is closed, through any number of connections, and publishes over them.
 */
public final class Subscriber implements Broker, AutoCloseable {
  static final String SHARED = "$share/";

  /** Under the 20 messages in flight that Mosquitto allows by default. */
  private static final int WINDOW = 16;

  private static final long SHORTEST_PAUSE_MILLIS = 100;
  private static final long LONGEST_PAUSE_MILLIS = 300;
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
  private static final long FAREWELL_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** How long the broker keeps messages for us while we are away. */
  public enum Queue {
    NONE,
    UNTIL_CLOSED,
    FOR_EVER
  }

  private interface Request {
    Connection.Answer on(Connection connection) throws MqttException;
  }

  private final LinkSettings settings;
  private final Queue queue;
  private final String[] filters;
  private final boolean shared;
  private final Inbox inbox;
  private final Consumer<String> notices;
  private final Thread thread = new Thread(this::run, "packgate-subscriber");
  private final Object changes = new Object();
  private final Object delivery = new Object();
  private final CompletableFuture<Boolean> started = new CompletableFuture<>();
  private final AtomicInteger connections = new AtomicInteger();
  private volatile @Nullable Connection subscribed;
  private volatile long lastMessageNanos = System.nanoTime();
  private volatile boolean closing;

  /** The inbox gets one message at a time. */
  public Subscriber(
      LinkSettings settings,
      Queue queue,
      List<String> filters,
      Inbox inbox,
      Consumer<String> notices) {
    this.settings = settings;
    this.queue = queue;
    this.filters = filters.toArray(String[]::new);
    shared = filters.stream().anyMatch(filter -> filter.startsWith(SHARED));
    this.inbox = inbox;
    this.notices = notices;
  }

  /** Returns once subscribed. A first connection that fails is not tried again. */
  public void start() throws IOException, InterruptedException {
    thread.setDaemon(true);
    thread.start();
    try {
      started.get();
    } catch (ExecutionException e) {
      throw new IOException(explain(Objects.requireNonNullElse(e.getCause(), e)), e);
    }
  }

  @Override
  public int connection() {
    return subscribed == null ? 0 : connections.get();
  }

  /** A lost connection may double a message. Not for the inbox's thread. */
  @Override
  public void publish(Map<String, byte[]> messages, boolean retained)
      throws IOException, InterruptedException {
    Connection connection = subscribed;
    if (connection == null) {
      throw new IOException(explain(new IOException("it cannot be reached")));
    }
    try {
      Deque<Connection.Answer> unanswered = new ArrayDeque<>();
      for (Map.Entry<String, byte[]> message : messages.entrySet()) {
        if (unanswered.size() == WINDOW) {
          awaitAnswer(connection, "message", unanswered.remove());
        }
        unanswered.add(connection.publish(message.getKey(), message.getValue(), retained));
      }
      for (Connection.Answer answer : unanswered) {
        awaitAnswer(connection, "message", answer);
      }
    } catch (MqttException | IOException e) {
      throw new IOException(explain(e), e);
    }
  }

  @Override
  public void close() {
    closing = true;
    wake();
    try {
      TimeUnit.NANOSECONDS.timedJoin(thread, 2 * FAREWELL_NANOS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    String told = "";
    try {
      while (!closing) {
        try (Connection connection = new Connection(settings, this::wake)) {
          subscribe(connection);
          told = "";
          listen(connection);
        } catch (MqttException | IOException | RuntimeException e) {
          if (started.completeExceptionally(e)) {
            return;
          }
          if (!closing && !told.equals(explain(e))) {
            told = explain(e);
            notices.accept(told);
          }
          await(
              () -> closing,
              TimeUnit.MILLISECONDS.toNanos(
                  ThreadLocalRandom.current()
                      .nextLong(SHORTEST_PAUSE_MILLIS, LONGEST_PAUSE_MILLIS)));
        }
      }
      if (queue == Queue.UNTIL_CLOSED) {
        removeSession();
      }
    } catch (InterruptedException e) {
      started.completeExceptionally(e);
    }
  }

  private void subscribe(Connection connection)
      throws MqttException, IOException, InterruptedException {
    // While a reader is stuck on the last connection's message, each new connection would strand
    // another thread.
    synchronized (delivery) {
      connection.receive(Payloads.MOST_BYTES, new Delivery());
    }
    Connection.Session session =
        queue == Queue.NONE ? Connection.Session.CLEAN : Connection.Session.PERSISTENT;
    boolean kept = ask(connection, "connection", each -> each.connect(session)).isSessionPresent();
    // At QoS 1, Mosquitto drops the retained messages that do not fit its queue, by default past
    // 1,000.
    int quality = queue == Queue.NONE ? 0 : 1;
    boolean again = started.isDone();
    // Subscribing again repeats the retained messages. A shared subscription gets none, and a
    // broker may not have saved it.
    if (!again || !kept || shared) {
      ask(connection, "subscription", each -> each.subscribe(quality, filters));
    }
    notices.accept(
        "subscribed at "
            + settings.broker().url()
            + (again && !kept && queue != Queue.NONE
                ? ", which has lost the session; what it took meanwhile is missed"
                : ""));
  }

  private void listen(Connection connection)
      throws MqttException, IOException, InterruptedException {
    connections.incrementAndGet();
    subscribed = connection;
    started.complete(true);
    try {
      synchronized (changes) {
        while (!closing) {
          connection.check();
          changes.wait();
        }
      }
    } finally {
      subscribed = null;
    }
    if (shared && queue == Queue.UNTIL_CLOSED) {
      leaveGroup(connection);
    }

    connection.disconnect();
  }

  /** What the broker has already given to this member, no other would get. */
  private void leaveGroup(Connection connection)
      throws MqttException, IOException, InterruptedException {
    ask(connection, "farewell", each -> each.unsubscribe(filters));
    long since = System.nanoTime();
    do {
      TimeUnit.NANOSECONDS.sleep(QUIET_NANOS);
    } while (System.nanoTime() - lastMessageNanos < QUIET_NANOS
        && System.nanoTime() - since < FAREWELL_NANOS);
  }

  private void removeSession() throws InterruptedException {
    try (Connection connection = new Connection(settings, this::wake)) {
      ask(connection, "connection", each -> each.connect(Connection.Session.CLEAN));
      connection.disconnect();
    } catch (MqttException | IOException e) {
      notices.accept(
          "the broker may still keep the session "
              + settings.clientId()
              + ": "
              + Failures.describe(e));
    }
  }

  private Connection.Answer ask(Connection connection, String what, Request request)
      throws MqttException, IOException, InterruptedException {
    Connection.Answer answer = request.on(connection);
    awaitAnswer(connection, what, answer);
    return answer;
  }

  private void awaitAnswer(Connection connection, String what, Connection.Answer answer)
      throws MqttException, IOException, InterruptedException {
    await(() -> answer.isReceived() || connection.hasFailed(), settings.patience().toNanos());
    if (!answer.isReceived()) {
      connection.check();
      throw new IOException(
          "it has not acknowledged the " + what + " in " + settings.patience().toSeconds() + " s");
    }
  }

  private void await(BooleanSupplier condition, long nanos) throws InterruptedException {
    long deadline = System.nanoTime() + nanos;
    synchronized (changes) {
      while (!condition.getAsBoolean() && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(changes, deadline - System.nanoTime());
      }
    }
  }

  private void wake() {
    synchronized (changes) {
      changes.notifyAll();
    }
  }

  private String explain(Throwable failure) {
    return "no link to the broker at "
        + settings.broker().url()
        + ": "
        + Printable.of(Failures.describe(failure));
  }

  private final class Delivery implements Inbox {
    @Override
    public boolean accept(String topic, byte[] payload, boolean retained) throws IOException {
      synchronized (delivery) {
        boolean taken = inbox.accept(topic, payload, retained);
        lastMessageNanos = System.nanoTime();
        return taken;
      }
    }

    @Override
    public void skipped(String topic, String reason) {
      synchronized (delivery) {
        inbox.skipped(topic, reason);
      }
    }
  }
}
