package org.packgate.lib.mqtt;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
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

  /** Calls {@code wake} whenever something is answered or fails. */
  public Connection(LinkSettings settings, Runnable wake) throws MqttException {
    this.settings = settings;
    this.wake = wake;
    socket = new BrokerSocket(settings);
    executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    client =
        new MqttAsyncClient(
            PLACEHOLDER,
            settings.clientId(),
            new MemoryPersistence(),
            new ScheduledExecutorPingSender(executor),
            executor);
    client.setCallback(
        new MqttCallback() {
          @Override
          public void connectionLost(Throwable cause) {
            fail(cause);
          }

          @Override
          public void messageArrived(String topic, MqttMessage message) {
            // Nothing is subscribed to.
          }

          @Override
          public void deliveryComplete(IMqttDeliveryToken token) {
            // Each message has its own listener.
          }
        });
  }

  /** Turns true when the broker has answered. */
  public final class Answer implements IMqttActionListener {
    private volatile boolean received;

    public boolean isReceived() {
      return received;
    }

    @Override
    public void onSuccess(IMqttToken token) {
      received = true;
      wake.run();
    }

    @Override
    public void onFailure(IMqttToken token, Throwable cause) {
      fail(cause);
    }
  }

  public Answer connect(String willTopic, byte[] will) throws MqttException {
    MqttConnectOptions options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setAutomaticReconnect(false);
    options.setCleanSession(true);
    options.setMaxInflight(PAHO_WINDOW);
    options.setKeepAliveInterval(settings.keepAliveSeconds());
    // The sender's deadline covers dialling, TLS and CONNACK together.
    options.setConnectionTimeout(0);
    options.setSocketFactory(socket.asFactory());
    options.setWill(willTopic, will, 1, true);
    if (!settings.username().isEmpty()) {
      options.setUserName(settings.username());
    }
    if (!settings.password().isEmpty()) {
      options.setPassword(settings.password().toCharArray());
    }
    Answer answer = new Answer();
    client.connect(options, null, answer);
    return answer;
  }

  public Answer publish(String topic, byte[] payload, boolean retained) throws MqttException {
    Answer answer = new Answer();
    client.publish(topic, payload, 1, retained, null, answer);
    return answer;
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
