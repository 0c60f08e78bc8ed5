package org.packgate.uplink.mqtt.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.packgate.lib.telemetry.Format;
import org.packgate.lib.telemetry.Topics;
import org.packgate.uplink.mqtt.clock.Dating;
import org.packgate.uplink.mqtt.outbox.Outbox;

/** Empties the outbox, oldest first. */
final class TelemetryLane implements Lane {
  private static final int GATHER_BYTES = 256 << 10;

  /** A time server usually answers within this, once there is a network. */
  private static final long CLOCK_WAIT_MILLIS = 30_000;

  private static final long CLOCK_LOOK_MILLIS = 1000;
  private final Flights flights;
  private final Manifest manifest;
  private final Cargo cargo;
  private final int window;
  private final long startMillis;

  /** Read and not yet sent, numbered from {@link #nextSeq}. */
  private final List<byte[]> gathered = new ArrayList<>();

  private long nextSeq;
  private int inFlight;
  private boolean delivered;

  TelemetryLane(Flights flights, Manifest manifest, Cargo cargo, int window, long startMillis) {
    this.flights = flights;
    this.manifest = manifest;
    this.cargo = cargo;
    this.window = window;
    this.startMillis = startMillis;
    Outbox.Counts counts = cargo.outbox().counts();
    nextSeq = counts.nextSeq() - counts.waiting();
  }

  /** Whether the broker has acknowledged any records. */
  boolean hasDelivered() {
    return delivered;
  }

  @Override
  public long pump(long nowMillis, boolean last) throws MqttException, IOException {
    if (!last && nowMillis < startMillis) {
      return startMillis;
    }
    if (cargo.dating().isWaitingForTime() && nowMillis < startMillis + CLOCK_WAIT_MILLIS) {
      return nowMillis + CLOCK_LOOK_MILLIS;
    }
    long released = last ? Long.MAX_VALUE : cargo.dispatch().releasedUntil(nowMillis);
    while (inFlight < window && isDue(released)) {
      gather();
      if (gathered.isEmpty()) {
        // Whatever still waits before this point could not be read.
        if (inFlight == 0) {
          cargo.outbox().acknowledge(nextSeq, 0);
        }
        break;
      }
      publish();
    }
    return cargo.dispatch().dueMillis();
  }

  private boolean isDue(long released) {
    long stored = cargo.outbox().counts().nextSeq();
    if (nextSeq >= Math.min(stored, released) || cargo.budget().isHolding()) {
      return false;
    }
    // The rest of what was released is about to be written, and should share the message.
    return stored >= released
        || released == Long.MAX_VALUE
        || stored - nextSeq >= manifest.gatherRecords()
        || cargo.spool().waiting() == 0
        || cargo.spool().failure().isPresent();
  }

  private void gather() throws IOException {
    while (gathered.size() < manifest.gatherRecords()
        && gathered.stream().mapToInt(record -> record.length).sum() < GATHER_BYTES) {
      Outbox.Run run = cargo.outbox().read(nextSeq + gathered.size());
      if (gathered.isEmpty()) {
        nextSeq = run.firstSeq();
      }
      if (run.records().isEmpty() || run.firstSeq() != nextSeq + gathered.size()) {
        return;
      }
      gathered.addAll(run.records());
    }
  }

  private void publish() throws MqttException, IOException {
    long first = nextSeq;
    Dating dating = cargo.dating();
    dating.sending(first + gathered.size());
    dating.write();
    Format.Message message =
        manifest
            .telemetry()
            .encode(
                first,
                IntStream.range(0, gathered.size())
                    .mapToObj(i -> dating.dated(first + i, gathered.get(i)))
                    .toList());
    int count = message.count();
    flights.publish(
        manifest.topic(Topics.TELEMETRY),
        message.payload().array(),
        false,
        () -> {
          inFlight--;
          delivered = true;
          cargo.outbox().acknowledge(first, count);
        });
    inFlight++;
    nextSeq += count;
    gathered.subList(0, count).clear();
  }
}
