package org.packgate.uplink.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.api.alarm.Alarm;
import org.packgate.api.alarm.Alarms;
import org.packgate.api.link.Bearer;
import org.packgate.api.link.CommandListener;
import org.packgate.api.link.Uplink;
import org.packgate.api.sample.Sample;
import org.packgate.uplink.mqtt.link.Commands;
import org.packgate.uplink.mqtt.link.Routes;

/** What reaches the broker, in which order, and by which route. */
class DeliveryTest {
  private static final Alarms HOT =
      new Alarms(
          List.of(new Alarm("hot", Alarm.Severity.ALARM, "51 °C", 3, Double.NaN)), List.of());
  @TempDir Path data;
  private final ListeningBroker ear = new ListeningBroker();
  private FakeBroker broker;
  private Bench bench;
  private UplinkStage stage;

  @BeforeEach
  void listen() throws IOException {
    broker = new FakeBroker(ear);
    bench = new Bench(data);
  }

  @AfterEach
  void stop() throws IOException {
    stage.close();
    broker.close();
  }

  private void start() {
    stage = bench.start(broker.port());
  }

  private void swap() {
    bench.checkpoint(stage);
    stage.close();
    start();
  }

  private void awaitStatus(String key, Object value) throws InterruptedException {
    Bench.await(() -> value.equals(stage.status().get(key)));
  }

  @Test
  void alarmsAndTheStateGoAheadOfABacklogOfFullMessagesAndTheLossIsTold() throws Exception {
    bench.compact = true;
    bench.outboxBytes = 1 << 20;
    bench.route = Routes.Choice.MODEM;
    start();
    Bench.drive(stage, 0, 40_000);
    stage.announce(HOT, Double.NaN);
    assertThat(stage.warnings().toString()).contains("no modem is running");
    bench.route = Routes.Choice.AUTO;
    swap();
    stage.announce(HOT, Double.NaN);
    awaitStatus("waiting", 0L);
    long dropped = (Long) stage.status().get("dropped");
    assertThat(dropped).isPositive();
    assertThat(
            ear.heard.stream()
                .map(ListeningBroker.Heard::topic)
                .filter(topic -> !topic.equals("alarms"))
                .distinct())
        .containsExactly("status", "events", "state", "telemetry");
    assertThat(ear.texts("status").get(0)).contains("\"dropped\":" + dropped);
    assertThat(ear.texts("events"))
        .containsExactly(
            "{\"id\":\"van\",\"event\":1,\"state\":\"raised\",\"kind\":\"hot\",\"severity\":\"alarm\",\"message\":\"51 °C\",\"time\":3,\"clock\":\"elapsed\"}");
    assertThat(ear.records("state").get(0).toString()).contains("seq=40000", "Activity=1");
    assertThat(ear.records("telemetry")).hasSize((int) (40_000 - dropped));
    assertThat(ear.texts("telemetry")).hasSize((int) Math.ceil((40_000 - dropped) / 1000.0));
  }

  @Test
  void aDeadDiskStopsNoAlarmAndASwapLosesNoRecord() throws Exception {
    Path blocked = Files.createFile(data.resolve("outbox"));
    start();
    Bench.drive(stage, 0, 100);
    stage.announce(HOT, Double.NaN);
    awaitStatus("events_waiting", 0);
    swap();
    stage.announce(HOT, Double.NaN);
    Bench.drive(stage, 100, 200);
    Bench.await(() -> stage.warnings().toString().contains("cannot be written"));
    Files.delete(blocked);
    awaitStatus("acknowledged", 200L);
    assertThat(ear.records("telemetry"))
        .map(record -> record.get("seq") + "@" + record.get("time"))
        .isEqualTo(IntStream.range(0, 200).mapToObj(i -> (i + 1) + "@" + i).toList());
    assertThat(ear.texts("events")).hasSize(1);
  }

  @Test
  void aSpentBudgetHoldsRecordsButNoAlarmUntilTheNextMonth() throws Exception {
    bench.budgetBytes = 300;
    bench.clocks.system = 1_800_000_000;
    start();
    Bench.await(() -> stage.warnings().toString().contains("is spent"));
    swap();
    Bench.drive(stage, 0, 120);
    stage.announce(HOT, Double.NaN);
    Bench.await(() -> !ear.texts("events").isEmpty() && !ear.texts("state").isEmpty());
    assertThat(ear.texts("telemetry")).isEmpty();
    assertThat(ear.texts("status")).last().asString().contains("\"spent\":true");
    bench.budgetBytes = 30_000;
    bench.clocks.system += 31 * 86_400;
    swap();
    awaitStatus("waiting", 0L);
    assertThat(ear.records("telemetry")).hasSizeBetween(2, 3);
  }

  @Test
  void liveRecordsWaitForTheClockAndArriveDated() throws Exception {
    bench.clocks.playback = false;
    start();
    Bench.drive(stage, 0, 3);
    swap();
    bench.clocks.monotonic = 100;
    bench.clocks.network = 1_800_000_100;
    awaitStatus("acknowledged", 3L);
    assertThat(ear.records("telemetry"))
        .map(record -> record.get("time").toString())
        .containsExactly("1800000000", "1800000001", "1800000002");
  }

  @Test
  void aFlappingAlarmGivesEveryEventAndFewSetsButTheLast() throws Exception {
    start();
    Alarms calm = new Alarms(List.of(), List.of());
    for (int i = 0; i < 40; i++) {
      stage.announce(i % 2 == 0 ? HOT : calm, Double.NaN);
      awaitStatus("events_waiting", 0);
    }
    stage.close();
    assertThat(ear.texts("alarms")).hasSizeLessThan(10).last().asString().contains("\"active\":[]");
  }

  @Test
  void itFailsOverToABearerAndBack() throws Exception {
    ListeningBroker far = new ListeningBroker();
    try (FakeBroker byModem = new FakeBroker(far)) {
      ear.down = true;
      bench.patience = Duration.ofSeconds(1);
      start();
      Modem modem = new Modem(byModem.port());
      bench.bearers.add(modem);
      stage.wake();
      Bench.drive(stage, 0, 5);
      awaitStatus("acknowledged", 5L);
      assertThat(far.records("telemetry")).hasSizeGreaterThanOrEqualTo(5);
      ear.down = false;
      awaitStatus("route", "system");
      stage.accept(Sample.at(5000).currentAmps(0).build().timed(1, 0, 5000));
      Bench.await(() -> modem.parked && ear.records("telemetry").toString().contains("Activity=0"));
    }
  }

  @Test
  void listenersGetTheirCommandsAndBadOnesAreCounted() throws Exception {
    ear.retained.putAll(
        Map.of(
            "packgate/van/command/update/a",
            new byte[CommandListener.MOST_BYTES + 1],
            "packgate/van/command/update/b",
            new byte[0],
            "packgate/van/command/update/c/d",
            new byte[1]));
    start();
    assertThat(new Commands().publish("reply", new byte[0], false)).isCompletedExceptionally();
    Listener listener = new Listener();
    bench.commands.add(listener);
    Bench.await(
        () -> listener.topics.size() == 2 && listener.reply != null && listener.reply.isDone());
    assertThat(listener.reply).isCompleted();
    assertThat(ear.texts("reply")).containsExactly("ready");
    assertThat(listener.topics).containsExactly("b", "c/d");
    assertThat(List.of(bench.commands.malformed(), bench.commands.oversized()))
        .containsExactly(1L, 1L);
  }

  @Test
  void aRetainedMessageIsFetchedAndAMissingOneWaitsUntilTheLinkEnds() throws Exception {
    ear.retained.put("packgate/van/command/parts/a/0", new byte[] {7});
    assertThat(bench.commands.fetch("command/parts/a/0")).isCompletedExceptionally();
    start();
    Bench.await(bench.commands::isConnected);
    CompletableFuture<byte[]> missing = bench.commands.fetch("command/parts/a/1");
    for (int again = 0; again < 3; again++) {
      assertThat(bench.commands.fetch("command/parts/a/0").get(30, TimeUnit.SECONDS))
          .containsExactly(7);
    }
    assertThat(missing).isNotDone();
    stage.close();
    assertThat(missing).isCompletedExceptionally();
  }

  @Test
  void anIdWithAnEmojiIsExplained() throws Exception {
    bench.id = "van" + Character.toString(0x1F690);
    start();
    Bench.await(() -> !stage.warnings().isEmpty());
    assertThat(stage.warnings().toString())
        .contains("the pack's id holds U+1F690", "packgate.pack.cfg");
  }

  @Test
  void aRefusedFetchSaysSoAndLeavesCommandsAlone() throws Exception {
    ear.refusesSubscriptions = true;
    start();
    Bench.await(bench.commands::isConnected);
    assertThatThrownBy(() -> bench.commands.fetch("command/parts/a/0").get(30, TimeUnit.SECONDS))
        .hasCauseInstanceOf(AccessDeniedException.class);
    assertThat(stage.warnings().toString()).doesNotContain("commands cannot arrive");
  }

  @Test
  void aRefusedSubscriptionDoesNotStopTelemetry() throws Exception {
    ear.refusesSubscriptions = true;
    bench.commands.add(new Listener());
    start();
    Bench.await(() -> stage.warnings().toString().contains("commands cannot arrive"));
    Bench.drive(stage, 0, 5);
    awaitStatus("acknowledged", 5L);
  }

  @Test
  void homeAssistantIsToldWhereEachValueIs() throws Exception {
    bench.discoveryPrefix = "home";
    start();
    String topic = "home/sensor/packgate_van/voltage/config";
    Bench.await(() -> !ear.texts(topic).isEmpty());
    assertThat(JSON.std.mapFrom(ear.texts(topic).get(0)))
        .containsEntry("state_topic", "packgate/van/state")
        .containsEntry("value_template", "{{ value_json.get('CurrentVoltage') }}")
        .containsEntry("availability_topic", "packgate/van/status");
  }

  private static final class Listener implements CommandListener {
    final List<String> topics = new CopyOnWriteArrayList<>();
    volatile CompletableFuture<Void> reply;

    @Override
    public String name() {
      return "update";
    }

    @Override
    public boolean received(String topic, byte[] payload) {
      topics.add(topic);
      return payload.length > 0;
    }

    @Override
    public void connected(Uplink uplink) {
      reply = uplink.publish("reply", "ready".getBytes(UTF_8), false);
    }
  }

  /** Reaches another port than the system's network does. */
  private static final class Modem implements Bearer {
    private final int port;
    volatile boolean parked;

    Modem(int port) {
      this.port = port;
    }

    @Override
    public String name() {
      return "modem";
    }

    @Override
    public Socket createSocket() {
      return new Socket() {
        @Override
        public void connect(SocketAddress ignored, int timeout) throws IOException {
          super.connect(new InetSocketAddress(Bench.HOST, port), timeout);
        }
      };
    }

    @Override
    public Duration connectLimit() {
      return Duration.ofSeconds(10);
    }

    @Override
    public void parked(boolean now) {
      parked = now;
    }

    @Override
    public double unixSeconds() {
      return Double.NaN;
    }
  }
}
