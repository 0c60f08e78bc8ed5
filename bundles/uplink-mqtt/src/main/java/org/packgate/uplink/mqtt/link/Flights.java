package org.packgate.uplink.mqtt.link;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.packgate.lib.mqtt.Connection;

/** What the broker has yet to answer, and how long it may take. A link is judged by its answers. */
final class Flights {
  /** 15 kbit/s, less the headers. */
  private static final int SLOWEST_BYTES_A_SECOND = 1500;

  private record Flight(String what, int bytes, Connection.Answer answer, Runnable answered) {}

  private final Connection connection;
  private final long patienceMillis;
  private final boolean slow;
  private final Deque<Flight> flights = new ArrayDeque<>();
  private long progressMillis;
  private long extraMillis;

  Flights(Connection connection, Duration patience, boolean slow) {
    this.connection = connection;
    patienceMillis = patience.toMillis();
    this.slow = slow;
  }

  void publish(String topic, byte[] payload, boolean retained, Runnable acknowledged)
      throws MqttException {
    expect(
        topic.substring(topic.lastIndexOf('/') + 1),
        payload.length,
        connection.publish(topic, payload, retained),
        acknowledged);
  }

  void subscribe(String filter, Runnable granted) throws MqttException {
    expect("subscription", 0, connection.subscribe(filter), granted);
  }

  void unsubscribe(String filter) throws MqttException {
    expect("end of a subscription", 0, connection.unsubscribe(filter), () -> {});
  }

  /** Allows this much more for the next answer. */
  void allow(Duration time) {
    extraMillis = time.toMillis();
  }

  void expect(String what, int bytes, Connection.Answer answer, Runnable answered) {
    if (flights.isEmpty()) {
      progressMillis = Waiter.nowMillis();
    }
    flights.add(new Flight(what, bytes, answer, answered));
  }

  /** Acts on the answers, in order, and throws if the connection has ended or one is overdue. */
  void collect() throws MqttException, IOException {
    while (!flights.isEmpty() && flights.getFirst().answer().isReceived()) {
      flights.removeFirst().answered().run();
      progressMillis = Waiter.nowMillis();
      extraMillis = 0;
    }
    connection.check();
    if (Waiter.nowMillis() >= deadlineMillis()) {
      throw new IOException(
          "it has not acknowledged the "
              + flights.getFirst().what()
              + " in "
              + (deadlineMillis() - progressMillis) / 1000
              + " s");
    }
  }

  long deadlineMillis() {
    if (flights.isEmpty()) {
      return Waiter.NEVER;
    }
    long sending =
        slow ? 1000L * flights.stream().mapToInt(Flight::bytes).sum() / SLOWEST_BYTES_A_SECOND : 0;
    return progressMillis + patienceMillis + extraMillis + sending;
  }

  int size() {
    return flights.size();
  }
}
