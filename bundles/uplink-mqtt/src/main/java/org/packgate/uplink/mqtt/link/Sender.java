package org.packgate.uplink.mqtt.link;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.packgate.api.alarm.Alarms;
import org.packgate.lib.mqtt.Backoff;
import org.packgate.lib.mqtt.Connection;
import org.packgate.lib.mqtt.Failures;
import org.packgate.lib.mqtt.LinkSettings;
import org.packgate.lib.telemetry.Format;
import org.packgate.lib.telemetry.JsonFormat;
import org.packgate.lib.telemetry.Telemetry;
import org.packgate.uplink.mqtt.outbox.Outbox;

/** The one thread that connects, publishes from the outbox, and connects again. */
public final class Sender {
  private static final System.Logger LOG = System.getLogger(Sender.class.getName());
  private static final int WINDOW_MESSAGES = 4;

  /** On a stop, how long the backlog may still go out, and then how long each answer may take. */
  private static final long DRAIN_MILLIS = 300;

  private static final long FAREWELL_MILLIS = 1000;
  private static final long STOP_LIMIT_MILLIS = 5000;
  private static final long IDLE_MILLIS = 60_000;

  private record Flight(long firstSeq, int count, Connection.Answer answer) {}

  private final LinkSettings settings;
  private final Outbox outbox;
  private final Format format;
  private final Notices notices;
  private final String telemetryTopic;
  private final String statusTopic;
  private final String alarmsTopic;
  private final Semaphore wake = new Semaphore(0);
  private final Thread thread = new Thread(this::run, "packgate-uplink");
  private volatile long stoppedMillis;
  private volatile boolean stopping;
  private volatile @Nullable Alarms alarms;
  private volatile boolean connected;
  private volatile @Nullable String failure;

  public Sender(LinkSettings settings, String id, Outbox outbox) {
    this.settings = settings;
    this.outbox = outbox;
    format = new JsonFormat(id);
    notices = new Notices(id);
    telemetryTopic = "packgate/" + id + "/telemetry";
    statusTopic = "packgate/" + id + "/status";
    alarmsTopic = "packgate/" + id + "/alarms";
  }

  public void start() {
    thread.setDaemon(true);
    thread.start();
  }

  /** Makes it look at the outbox and the connection again. */
  public void wake() {
    wake.release();
  }

  /** Has these sent ahead of any backlog, and again on each new connection. */
  public void announce(Alarms present) {
    alarms = present;
    wake();
  }

  public boolean isConnected() {
    return connected;
  }

  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  public void close() throws InterruptedException {
    stoppedMillis = nowMillis();
    stopping = true;
    wake();
    thread.join(STOP_LIMIT_MILLIS);
  }

  private void run() {
    Backoff backoff = new Backoff(new Random());
    try {
      while (!stopping) {
        long connectedMillis = session();
        long due = nowMillis() + backoff.pauseMillis(connectedMillis);
        while (!stopping && nowMillis() < due) {
          pauseUntil(due);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns how long it was connected. */
  private long session() throws InterruptedException {
    long since = 0;
    try (Connection connection = new Connection(settings, this::wake)) {
      await(connection, connection.connect(statusTopic, notices.offline("lost")), "connection");
      await(connection, connection.publish(statusTopic, notices.online(), true), "status");
      since = nowMillis();
      connected = true;
      failure = null;
      LOG.log(System.Logger.Level.INFO, "connected to " + settings.broker().url());
      send(connection);
      await(
          connection, connection.publish(statusTopic, notices.offline("stopped"), true), "status");
      connection.disconnect();
    } catch (MqttException | IOException | RuntimeException e) {
      String message =
          "no link to the broker at " + settings.broker().url() + ": " + Failures.describe(e);
      if (!stopping && !message.equals(failure)) {
        LOG.log(System.Logger.Level.WARNING, message);
      }
      failure = message;
    }
    long lasted = connected ? nowMillis() - since : 0;
    connected = false;
    return lasted;
  }

  /** Returns on a stop, once all that it has published is acknowledged. */
  private void send(Connection connection) throws MqttException, IOException, InterruptedException {
    Deque<Flight> flights = new ArrayDeque<>();
    Outbox.Run unsent = new Outbox.Run(0, List.of());
    long progressMillis = nowMillis();
    Alarms announced = null;
    while (true) {
      // Read first, so that the last pass sees every record that was written before the stop.
      boolean last = stopping;
      while (!flights.isEmpty() && flights.getFirst().answer().isReceived()) {
        Flight landed = flights.removeFirst();
        outbox.acknowledge(landed.firstSeq(), landed.count());
        progressMillis = nowMillis();
      }
      connection.check();
      Alarms present = alarms;
      if (present != null && !present.equals(announced)) {
        await(connection, connection.publish(alarmsTopic, notices.alarms(present), true), "alarms");
        announced = present;
        continue;
      }
      if (flights.isEmpty()) {
        progressMillis = nowMillis();
      }
      while (flights.size() < WINDOW_MESSAGES
          && !(last && nowMillis() - stoppedMillis > DRAIN_MILLIS)) {
        if (unsent.records().isEmpty()) {
          unsent = outbox.read(unsent.firstSeq());
        }
        List<byte[]> records = unsent.records();
        if (records.isEmpty()) {
          // Whatever still waits before this point could not be read.
          if (flights.isEmpty()) {
            outbox.acknowledge(unsent.firstSeq(), 0);
          }
          break;
        }
        Format.Message message =
            format.encode(unsent.firstSeq(), records.stream().map(Telemetry::fromBytes).toList());
        flights.add(
            new Flight(
                unsent.firstSeq(),
                message.count(),
                connection.publish(telemetryTopic, message.payload().array(), false)));
        unsent =
            new Outbox.Run(
                unsent.firstSeq() + message.count(),
                records.subList(message.count(), records.size()));
      }
      if (!flights.isEmpty()) {
        pauseForAnswer(progressMillis, "telemetry");
      } else if (last) {
        return;
      } else {
        pauseUntil(nowMillis() + IDLE_MILLIS);
      }
    }
  }

  private void await(Connection connection, Connection.Answer answer, String what)
      throws MqttException, IOException, InterruptedException {
    long since = nowMillis();
    while (!answer.isReceived()) {
      connection.check();
      pauseForAnswer(since, what);
    }
  }

  private void pauseForAnswer(long sinceMillis, String what)
      throws IOException, InterruptedException {
    long deadline = sinceMillis + settings.patience().toMillis();
    if (stopping) {
      deadline = Math.min(deadline, stoppedMillis + DRAIN_MILLIS + FAREWELL_MILLIS);
    }
    if (nowMillis() >= deadline) {
      throw new IOException(
          "it has not acknowledged the " + what + " in " + settings.patience().toSeconds() + " s");
    }
    pauseUntil(deadline);
  }

  private void pauseUntil(long millis) throws InterruptedException {
    if (wake.tryAcquire(millis - nowMillis(), TimeUnit.MILLISECONDS)) {
      wake.drainPermits();
    }
  }

  private static long nowMillis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
