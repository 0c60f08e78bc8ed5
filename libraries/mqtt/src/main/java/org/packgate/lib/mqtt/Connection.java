package org.packgate.lib.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.ScheduledExecutorPingSender;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/** One Paho client, used for one connection and then thrown away with its socket and threads. */
public final class Connection implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Connection.class.getName());

  /**
   * Never dialled. It keeps Paho from parsing and looking up the host, which is the socket's job.
   */
  private static final String PLACEHOLDER = "tcp://127.0.0.1";

  /** Paho's receiver, sender and callbacks, and two for connecting, pinging and disconnecting. */
  private static final int THREADS = 5;

  /** Far above our own window, because Paho's count lags behind its acknowledgements. */
  private static final int PAHO_WINDOW = 64;

  private static final long FAREWELL_MILLIS = 500;

  private final LinkSettings settings;
  private final Runnable wake;
  private final BrokerSocket socket;
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final ScheduledThreadPoolExecutor executor =
      new ScheduledThreadPoolExecutor(THREADS, this::newThread);
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final MqttAsyncClient client;
  private volatile Inbox inbox = (topic, payload, retained) -> true;

  /** Over the system's network. */
  public Connection(LinkSettings settings, Runnable wake) throws MqttException {
    this(settings, Socket::new, new Meter(), wake);
  }

  /**
   * Calls {@code wake} whenever something is answered or fails.
   *
   * @param lines gives one unconnected socket. A subclass of {@link Socket} gets an unresolved
   *     address and no timeout, and needs only {@code connect}, its two streams, and a {@code
   *     close} that releases them all.
   */
  public Connection(
      LinkSettings settings, Supplier<? extends Socket> lines, Meter meter, Runnable wake)
      throws MqttException {
    this.settings = settings;
    this.wake = wake;
    socket = new BrokerSocket(settings, lines.get(), meter);
    executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    client =
        new MqttAsyncClient(
            PLACEHOLDER,
            settings.clientId(),
            new MemoryPersistence(),
            new ScheduledExecutorPingSender(executor),
            executor);
    client.setManualAcks(true);
    client.setCallback(
        new MqttCallback() {
          @Override
          public void connectionLost(Throwable cause) {
            fail(cause);
          }

          @Override
          public void messageArrived(String topic, MqttMessage message)
              throws IOException, MqttException {
            deliver(topic, message);
          }

          @Override
          public void deliveryComplete(IMqttDeliveryToken token) {
            // Each message has its own listener.
          }
        });
  }

  /** Turns true when the broker has answered. */
  public final class Answer implements IMqttActionListener {
    private final List<String> filters;
    private volatile boolean received;
    private volatile boolean sessionPresent;

    private Answer(String... filters) {
      this.filters = List.of(filters);
    }

    /** For a connection: whether the broker still had our session. */
    public boolean isSessionPresent() {
      return sessionPresent;
    }

    public boolean isReceived() {
      return received;
    }

    @Override
    public void onSuccess(IMqttToken token) {
      for (int i = 0; i < filters.size(); i++) {
        if (token.getGrantedQos()[i] == MqttException.REASON_CODE_SUBSCRIBE_FAILED) {
          fail(new LinkException("it refuses the subscription to " + filters.get(i)));
          return;
        }
      }
      sessionPresent = token.getSessionPresent();
      received = true;
      wake.run();
    }

    @Override
    public void onFailure(IMqttToken token, Throwable cause) {
      fail(cause);
    }
  }

  /** Whether the broker keeps our subscriptions, and their messages, while we are away. */
  public enum Session {
    CLEAN,
    PERSISTENT
  }

  /**
   * Call before connecting, as a persistent session's messages come at once. Payloads over the
   * limit are skipped.
   */
  public void receive(int limitBytes, Inbox messages) {
    socket.limitPayloads(limitBytes);
    inbox = messages;
  }

  /** With a clean session and a retained last will. */
  public Answer connect(String willTopic, byte[] will) throws MqttException {
    return connect(Session.CLEAN, willTopic, will);
  }

  /** With a retained last will. */
  public Answer connect(Session session, String willTopic, byte[] will) throws MqttException {
    MqttConnectOptions options = new MqttConnectOptions();
    options.setWill(willTopic, will, 1, true);
    return connect(session, options);
  }

  /** With no last will. */
  public Answer connect(Session session) throws MqttException {
    return connect(session, new MqttConnectOptions());
  }

  private Answer connect(Session session, MqttConnectOptions options) throws MqttException {
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setAutomaticReconnect(false);
    options.setCleanSession(session == Session.CLEAN);
    options.setMaxInflight(PAHO_WINDOW);
    options.setKeepAliveInterval(settings.keepAliveSeconds());
    // The sender's deadline covers dialling, TLS and CONNACK together.
    options.setConnectionTimeout(0);
    options.setSocketFactory(socket.asFactory());
    logIn(options);
    Answer answer = new Answer();
    client.connect(options, null, answer);
    return answer;
  }

  private void logIn(MqttConnectOptions options) throws MqttException {
    String username = settings.credentials().username();
    if (username.isEmpty()) {
      return;
    }
    try {
      String password = settings.credentials().presentPassword();
      if (!Packets.isSendable(username + password)) {
        throw new LinkException("the username or password holds a character that cannot be sent");
      }
      options.setUserName(username);
      if (!password.isEmpty()) {
        options.setPassword(password.toCharArray());
      }
    } catch (IOException e) {
      throw new MqttException(e);
    }
  }

  /** At QoS 1. A refusal ends the connection, and {@link #check} names the filter. */
  public Answer subscribe(String... filters) throws MqttException {
    return subscribe(1, filters);
  }

  /** At QoS 0 or 1. */
  public Answer subscribe(int quality, String... filters) throws MqttException {
    int[] qualities = new int[filters.length];
    Arrays.fill(qualities, quality);
    Answer answer = new Answer(filters);
    client.subscribe(filters, qualities, null, answer);
    return answer;
  }

  public Answer unsubscribe(String... filters) throws MqttException {
    Answer answer = new Answer();
    client.unsubscribe(filters, null, answer);
    return answer;
  }

  private void deliver(String topic, MqttMessage message) throws IOException, MqttException {
    if (topic.equals(Packets.STAND_IN)) {
      String[] reasonAndTopic = new String(message.getPayload(), UTF_8).split("\n", 2);
      inbox.skipped(reasonAndTopic[1], reasonAndTopic[0]);
    } else if (!inbox.accept(topic, message.getPayload(), message.isRetained())) {
      return;
    }
    client.messageArrivedComplete(message.getId(), message.getQos());
  }

  public Answer publish(String topic, byte[] payload, boolean retained) throws MqttException {
    Answer answer = new Answer();
    client.publish(topic, payload, 1, retained, null, answer);
    return answer;
  }

  public boolean hasFailed() {
    return failure.get() != null;
  }

  /** Throws what ended the connection, if it has ended. */
  public void check() throws MqttException {
    Throwable cause = failure.get();
    if (cause != null) {
      throw cause instanceof MqttException known ? known : new MqttException(cause);
    }
  }

  /** Leaves in a way that makes the broker discard the last will. */
  public void disconnect() throws MqttException {
    client.disconnect(0).waitForCompletion(FAREWELL_MILLIS);
  }

  @Override
  public void close() {
    attempt(socket);
    attempt(() -> client.disconnectForcibly(0, 1, false));
    executor.shutdownNow();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
    for (Thread thread : threads) {
      attempt(() -> TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime()));
    }
    attempt(() -> client.close(true));
  }

  private static void attempt(AutoCloseable step) {
    try {
      step.close();
    } catch (Exception e) {
      LOG.log(System.Logger.Level.DEBUG, "while closing a connection", e);
    }
  }

  private void fail(Throwable cause) {
    failure.compareAndSet(null, cause);
    wake.run();
  }

  private Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "packgate-mqtt");
    thread.setDaemon(true);
    threads.add(thread);
    return thread;
  }
}
