package org.packgate.uplink.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.packgate.api.link.Bearer;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;
import org.packgate.api.pack.Table;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.lib.mqtt.BrokerAddress;
import org.packgate.lib.mqtt.Credentials;
import org.packgate.lib.mqtt.LinkSettings;
import org.packgate.lib.telemetry.CompactFormat;
import org.packgate.lib.telemetry.Format;
import org.packgate.lib.telemetry.JsonFormat;
import org.packgate.uplink.mqtt.link.Commands;
import org.packgate.uplink.mqtt.link.Manifest;
import org.packgate.uplink.mqtt.link.Routes;
import org.packgate.uplink.mqtt.telemetry.Rates;

/** Stands where the core does: it starts stages, feeds them and carries their state. */
public final class Bench implements StageContext {
  static final String HOST = "127.0.0.1";

  private final Path data;
  private State state;
  Duration patience = Duration.ofSeconds(20);

  final FakeClocks clocks = new FakeClocks();
  final Commands commands = new Commands();
  final List<Bearer> bearers = new CopyOnWriteArrayList<>();
  Routes.Choice route = Routes.Choice.AUTO;
  String id = "van";
  boolean compact;
  long budgetBytes;
  long outboxBytes = 8 << 20;
  String discoveryPrefix;

  public Bench(Path data) {
    this.data = data;
    clocks.playback = true;
  }

  UplinkStage start(String url, Path authorities) {
    LinkSettings link =
        new LinkSettings(
            BrokerAddress.parse(url),
            "van",
            new Credentials("", "", null, authorities, null, null),
            60,
            patience);
    Format format = compact ? new CompactFormat(pack()) : new JsonFormat("van");
    Rates.Periods records = new Rates.Periods(1, 1, 300);
    Rates rates =
        compact
            ? Rates.compact(records, new Rates.Periods(60, 120, 1800), false, 8)
            : Rates.json(records, false, 0.05);
    Plan plan =
        new Plan(
            link,
            new Manifest(id, format, 1000, format, discoveryPrefix),
            rates,
            data.resolve("outbox"),
            outboxBytes,
            budgetBytes,
            1);
    return new UplinkStage(
        this, plan, clocks, new Routes(route, true, () -> List.copyOf(bearers)), commands);
  }

  UplinkStage start(int port) {
    return start("tcp://" + HOST + ":" + port, null);
  }

  void checkpoint(Stage stage) {
    state = stage.save();
  }

  static void drive(Stage stage, int from, int until) {
    for (int second = from; second < until; second++) {
      stage.accept(Sample.at(second).voltageVolts(3.7).currentAmps(-1).build().timed(1, 0, second));
    }
  }

  static void await(BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("time left to wait").isPositive();
      Thread.sleep(5);
    }
  }

  @Override
  public Pack pack() {
    Table flat = Table.constant(1);
    return new Pack(
        "van",
        new CellProfile(
            "",
            "",
            "",
            3,
            2.5,
            4.2,
            flat,
            flat,
            List.of(),
            flat,
            0.02,
            new CellProfile.ModelError(
                Table.constant(0.02), Table.constant(0.2), Table.constant(0.3), 0.7)),
        1,
        1);
  }

  @Override
  public Optional<State> saved(String format) {
    return Optional.ofNullable(state);
  }

  @Override
  public <T extends Record> T latest(Class<T> kind) {
    return null;
  }

  @Override
  public void publish(Record finding) {}

  @Override
  public void withdraw(Class<? extends Record> kind) {}

  @Override
  public void warn(String topic, String message) {}

  @Override
  public void clearWarning(String topic) {}

  @Override
  public void saveSoon() {}
}
