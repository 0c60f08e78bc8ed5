package org.packgate.tests.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.lib.profiles.Profiles;
import org.packgate.lib.telemetry.CompactFormat;
import org.packgate.lib.telemetry.Format;
import org.packgate.lib.telemetry.JsonFormat;
import org.packgate.lib.telemetry.Telemetry;

class FleetIT extends WithProduct {
  private final List<MqttClient> clients = new ArrayList<>();

  private record Watcher(Process process, Path out, Path err) {
    List<String> lines() throws IOException {
      return Files.readAllLines(out);
    }

    void awaitNotice(String pattern) {
      until(() -> Pattern.compile(pattern, Pattern.DOTALL).matcher(Files.readString(err)).find());
    }

    List<String> end() throws Exception {
      assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(process.exitValue()).as(Files.readString(err)).isZero();
      return lines();
    }

    List<String> stop() throws Exception {
      process.destroy();
      return end();
    }
  }

  private static void until(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(25)).atMost(Duration.ofSeconds(90)).until(condition);
  }

  private Watcher watch(Mosquitto broker, String... options) throws IOException {
    Path out = Files.createTempFile(product.folder, "watch", ".out");
    Path err = Files.createTempFile(product.folder, "watch", ".err");
    List<String> command =
        new ArrayList<>(
            List.of(
                product.tree.resolve("bin/packgate").toString(),
                "fleet",
                "watch",
                "--broker",
                broker.url()));
    command.addAll(List.of(options));
    Watcher watcher = new Watcher(product.start(command, out, err), out, err);
    watcher.awaitNotice("subscribed");
    return watcher;
  }

  private MqttClient client(Mosquitto broker, String user) throws MqttException {
    MqttClient client =
        new MqttClient(broker.url(), "test" + clients.size(), new MemoryPersistence());
    MqttConnectOptions options = new MqttConnectOptions();
    options.setMaxInflight(1000);
    options.setUserName(user);
    options.setPassword("s3cret".toCharArray());
    clients.add(client);
    client.connect(options);
    return client;
  }

  @AfterEach
  void closeClients() throws MqttException {
    for (MqttClient client : clients) {
      client.disconnectForcibly(0, 1, false);
      client.close(true);
    }
  }

  private static byte[] record(int seq) {
    return ("{\"id\":\"van\",\"seq\":" + seq + ",\"time\":" + seq + "}").getBytes(UTF_8);
  }

  private static Pack pack() throws IOException {
    return new Pack("van", Profiles.load("generic-nmc", Path.of("")), 96, 2);
  }

  /** Sends a drive from the record {@code first} on, which is different for each vehicle. */
  private static void send(MqttClient client, String id, Format format, int first, int count)
      throws Exception {
    Random random = new Random(31L * id.hashCode() + first);
    List<Telemetry> records = new ArrayList<>();
    for (int seq = first; seq < first + count; seq++) {
      double amps = 5 * random.nextGaussian();
      records.add(
          Telemetry.of(
              Sample.at(seq)
                  .unixSeconds(1.8e9 + seq)
                  .currentAmps(amps)
                  .voltageVolts(355 + amps)
                  .temperatureCelsius(21)
                  .build()
                  .timed(1, 0, seq),
              null,
              null));
    }
    for (int sent = 0; sent < count; ) {
      Format.Message message = format.encode(first + sent, records.subList(sent, count));
      client.publish("packgate/" + id + "/telemetry", message.payload().array(), 1, false);
      sent += message.count();
    }
  }

  private static String key(String line) {
    return line.substring(0, line.indexOf(",\"time\""));
  }

  @Test
  void twoWatchersShareAThousandVehiclesAndMissNothingWhenOneLeaves() throws Exception {
    Mosquitto broker = new Mosquitto(product, new Mosquitto.Setup());
    Watcher staying = watch(broker, "--group", "decoders");
    Watcher leaving = watch(broker, "--group", "decoders");
    MqttClient vehicles = client(broker, "any");
    Format compact = new CompactFormat(pack());
    List<String> expected = new ArrayList<>();
    for (int first = 1; first <= 41; first += 20) {
      for (int vehicle = 0; vehicle < 1000; vehicle++) {
        if (first == 41 && vehicle == 500) {
          leaving.process.destroy();
        }
        String id = "van-" + vehicle;
        send(vehicles, id, vehicle % 3 == 0 ? new JsonFormat(id) : compact, first, 20);
        IntStream.range(first, first + 20)
            .forEach(seq -> expected.add("{\"id\":\"" + id + "\",\"seq\":" + seq));
      }
    }
    List<String> part = leaving.end();
    until(() -> staying.lines().size() + part.size() >= expected.size());
    List<String> rest = staying.stop();
    assertThat(part.size()).isBetween(22_000, 31_000);
    assertThat(Stream.concat(part.stream(), rest.stream()).map(FleetIT::key).sorted().toList())
        .isEqualTo(expected.stream().sorted().toList());
  }

  /** Six hours fit in Mosquitto's default queue. A week of JSON needs that of our example. */
  @Test
  void aBacklogArrivesWhole() throws Exception {
    boolean week = Boolean.getBoolean("packgate.tests.full");
    int records = week ? 604_800 : 21_600;
    int queue = week ? 1_000_000 : 1000;
    Mosquitto broker =
        new Mosquitto(product, new Mosquitto.Setup().with("max_queued_messages " + queue));
    Watcher watcher = watch(broker, "--count", "" + 2 * records);
    MqttClient vehicles = client(broker, "any");
    for (Format format : List.of(new CompactFormat(pack()), new JsonFormat("JsonFormat"))) {
      for (int first = 1; first < records; first += 3600) {
        send(vehicles, format.getClass().getSimpleName(), format, first, 3600);
      }
    }
    assertThat(watcher.end().stream().map(FleetIT::key).distinct().count()).isEqualTo(2L * records);
  }

  @Test
  void aSessionOutlivesTheBrokerAndTheWatcher() throws Exception {
    Mosquitto broker = new Mosquitto(product, new Mosquitto.Setup().persistent());
    Watcher first = watch(broker, "--session", "archive", "--count", "2");
    Watcher member = watch(broker, "--group", "decoders", "--count", "3");
    client(broker, "van").publish("packgate/van/telemetry", record(1), 1, false);
    until(() -> first.lines().size() + member.lines().size() == 2);
    broker.restart();
    member.awaitNotice("subscribed.*no link.*subscribed");
    MqttClient van = client(broker, "van");
    for (byte[] payload :
        List.of(record(1), new byte[5 << 20], new byte[] {1}, record(2), record(3))) {
      van.publish("packgate/van/telemetry", payload, 1, false);
    }
    assertThat(first.end())
        .containsExactly(new String(record(1), UTF_8), new String(record(2), UTF_8));
    assertThat(first.err)
        .content()
        .contains("over the limit", "malformed", "messages skipped: 2")
        .doesNotContain("duplicates dropped: 0");
    assertThat(member.end()).hasSize(3);
    assertThat(watch(broker, "--session", "archive", "--count", "1", "--format", "influx").end())
        .containsExactly("packgate_telemetry,id=van seq=3i 3000000000");
    assertThat(broker.log()).containsPattern("as packgate\\.[0-9a-z]+ \\(p2, c1");
  }

  @Test
  void theExampleRulesKeepEachToTheirOwnTopics() throws Exception {
    List<String> users = List.of("van", "bus", "watcher", "operator");
    Path rules = product.tree.resolve("config/mosquitto/acl");
    Mosquitto.Setup setup = new Mosquitto.Setup().accessRules(rules).user("auditor", "s3cret");
    users.forEach(user -> setup.user(user, "s3cret"));
    Files.writeString(rules, "\nuser auditor\ntopic readwrite #\n", StandardOpenOption.APPEND);
    Mosquitto broker = new Mosquitto(product, setup);
    Map<String, List<String>> heard = new HashMap<>();
    Map<String, MqttClient> people = new HashMap<>();
    for (String user : Stream.concat(users.stream(), Stream.of("auditor")).toList()) {
      List<String> messages = new CopyOnWriteArrayList<>();
      heard.put(user, messages);
      people.put(user, client(broker, user));
      people
          .get(user)
          .subscribe(
              "#",
              1,
              (topic, message) ->
                  messages.add(message + ">" + topic.substring("packgate/".length())));
    }
    for (String user : users) {
      for (String topic :
          List.of(
              "van/telemetry",
              "van/update",
              "van/inventory",
              "van/inventory/base",
              "van/shadow",
              "van/command/update",
              "van/command",
              "watcher/status",
              "operator/status")) {
        people.get(user).publish("packgate/" + topic, user.getBytes(UTF_8), 1, false);
      }
    }
    for (String topic : List.of("van/command/end", "bus/command/end", "bus/events")) {
      people.get("auditor").publish("packgate/" + topic, "end".getBytes(UTF_8), 1, false);
    }
    until(
        () ->
            heard.values().stream()
                .allMatch(
                    messages -> messages.stream().anyMatch(message -> message.startsWith("end>"))));
    Function<String, List<String>> by =
        user -> heard.get(user).stream().filter(message -> !message.startsWith("end>")).toList();
    List<String> reports =
        Stream.of("telemetry", "update", "inventory", "inventory/base", "shadow")
            .map(topic -> "van>van/" + topic)
            .toList();
    assertThat(by.apply("auditor"))
        .containsExactlyElementsOf(
            Stream.concat(
                    reports.stream(),
                    Stream.of("operator>van/command/update", "operator>van/command"))
                .toList())
        .isEqualTo(by.apply("operator"));
    assertThat(by.apply("van"))
        .containsExactly("van>van/update", "operator>van/command/update", "operator>van/command");
    assertThat(by.apply("watcher")).isEqualTo(reports);
    assertThat(by.apply("bus")).isEmpty();
  }
}
