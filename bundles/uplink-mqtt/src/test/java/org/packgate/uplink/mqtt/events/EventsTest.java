package org.packgate.uplink.mqtt.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.api.alarm.Alarm;
import org.packgate.api.alarm.Alarms;
import org.packgate.uplink.mqtt.outbox.Ledger;

class EventsTest {
  private static final Alarm WARM =
      new Alarm("hot", Alarm.Severity.WARNING, "41 °C", 10, Double.NaN);
  private static final Alarm HOT = new Alarm("hot", Alarm.Severity.ALARM, "51 °C", 20, Double.NaN);
  @TempDir Path folder;

  private Events open(byte[] handedOver) {
    return new Events(new Ledger(folder.resolve("outbox/events"), "PGEV", handedOver));
  }

  private static List<String> waiting(Events events) {
    return events.take(0, 1000).stream()
        .map(event -> event.number() + " " + event.state() + " " + event.fields().get("time"))
        .toList();
  }

  private static Alarms active(Alarm alarm) {
    return new Alarms(List.of(alarm), List.of());
  }

  @Test
  void eachChangeIsOneEventAcrossRestartsAndGetsItsTimeLater() {
    Events events = open(new byte[0]);
    events.accept(active(WARM), true, 110);
    events.write();
    events = open(new byte[0]);
    events.accept(active(WARM), true, Double.NaN);
    events.accept(active(HOT), true, 120);
    events.accept(new Alarms(List.of(), List.of(HOT)), true, 130);
    events.offsetChanged(5000);
    assertThat(waiting(events)).containsExactly("1 raised 5110", "2 changed 5120", "3 ended 5130");
    events.offsetChanged(9000);
    events.acknowledge(2);
    assertThat(waiting(events)).containsExactly("3 ended 5130");
  }

  @Test
  void anAlarmThatCameAndWentUnseenIsToldAndSurvivesADeadDisk() throws IOException {
    Files.createFile(folder.resolve("outbox"));
    Events events = open(new byte[0]);
    events.accept(new Alarms(List.of(), List.of(HOT)), true, Double.NaN);
    events.write();
    assertThat(waiting(open(events.handOver()))).containsExactly("1 raised 20", "2 ended 20");
  }

  @Test
  void pastTheLimitTheOldestGoAndAreCounted() {
    Events events = open(new byte[0]);
    for (int i = 0; i < Events.LIMIT + 3; i++) {
      events.accept(active(i % 2 == 0 ? WARM : HOT), true, i);
    }
    assertThat(events.dropped()).isEqualTo(3);
    assertThat(waiting(events)).hasSize(Events.LIMIT).startsWith("4 changed 20");
  }
}
