package org.packgate.uplink.mqtt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;
import org.packgate.api.alarm.AlarmListener;
import org.packgate.api.alarm.Alarms;
import org.packgate.api.link.Bearer;
import org.packgate.api.link.CommandListener;
import org.packgate.api.link.Uplink;
import org.packgate.api.settings.Folders;
import org.packgate.api.source.PlaybackProvider;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.ProvidesStage;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;
import org.packgate.api.status.StatusReporter;
import org.packgate.lib.mqtt.BrokerAddress;
import org.packgate.uplink.mqtt.clock.Clocks;
import org.packgate.uplink.mqtt.clock.SystemClocks;
import org.packgate.uplink.mqtt.link.Commands;
import org.packgate.uplink.mqtt.link.Routes;
import org.packgate.uplink.mqtt.outbox.Outbox;

/** Offers the uplink's stage, and its connection, while it has a configuration file. */
@Component(
    configurationPid = MqttUplink.PID,
    configurationPolicy = ConfigurationPolicy.REQUIRE,
    immediate = true)
@Designate(ocd = UplinkConfig.class)
@ProvidesStage(name = MqttUplink.NAME, pid = MqttUplink.PID)
public final class MqttUplink implements StageProvider, StatusReporter, AlarmListener, Uplink {
  static final String PID = "packgate.uplink.mqtt";
  static final String NAME = "uplink";
  private final UplinkConfig config;
  private final Folders folders;
  private final BrokerAddress broker;
  private final Commands commands = new Commands();
  private final List<Bearer> bearers = new CopyOnWriteArrayList<>();
  private final AtomicInteger playbacks = new AtomicInteger();
  private final Clocks clocks = new SystemClocks(this::networkSeconds, () -> playbacks.get() > 0);
  private volatile @Nullable UplinkStage stage;
  private @Nullable Alarms alarms;

  @Activate
  public MqttUplink(BundleContext context, UplinkConfig config) {
    this.config = config;
    folders = Folders.from(context::getProperty);
    broker = BrokerAddress.parse(config.broker());
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addBearer(Bearer bearer) {
    bearers.add(bearer);
    wake();
  }

  void removeBearer(Bearer bearer) {
    bearers.remove(bearer);
    wake();
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addListener(CommandListener listener) {
    commands.add(listener);
  }

  void removeListener(CommandListener listener) {
    commands.remove(listener);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addPlayback(PlaybackProvider playback) {
    playbacks.incrementAndGet();
  }

  void removePlayback(PlaybackProvider playback) {
    playbacks.decrementAndGet();
  }

  private void wake() {
    UplinkStage present = stage;
    if (present != null) {
      present.wake();
    }
  }

  private double networkSeconds() {
    try {
      return bearers.stream()
          .mapToDouble(Bearer::unixSeconds)
          .filter(Double::isFinite)
          .findFirst()
          .orElse(Double.NaN);
    } catch (RuntimeException brokenBearer) {
      return Double.NaN;
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Phase phase() {
    return Phase.OUTPUT;
  }

  @Override
  public Stage start(StageContext context) {
    Routes routes =
        new Routes(
            Routes.Choice.valueOf(config.route().toUpperCase(Locale.ROOT)),
            config.system_metered(),
            () -> List.copyOf(bearers));
    UplinkStage started =
        new UplinkStage(
            context, Plan.of(config, context.pack(), folders), clocks, routes, commands);
    synchronized (this) {
      stage = started;
      if (alarms != null) {
        started.announce(alarms, Double.NaN);
      }
    }
    started.wake();
    return started;
  }

  @Override
  public synchronized void alarmsChanged(Alarms changed) {
    // The first call tells of alarms that may be of any age.
    double when = alarms == null ? Double.NaN : clocks.monotonicSeconds();
    alarms = changed;
    UplinkStage present = stage;
    if (present != null) {
      present.announce(changed, when);
    }
  }

  @Override
  public CompletableFuture<Void> publish(String topic, byte[] payload, boolean retained) {
    return commands.publish(topic, payload, retained);
  }

  @Override
  public CompletableFuture<byte[]> fetch(String topic) {
    return commands.fetch(topic);
  }

  @Override
  public boolean isConnected() {
    return commands.isConnected();
  }

  @Override
  public String section() {
    return NAME;
  }

  @Override
  public Map<String, Object> status() {
    UplinkStage present = stage;
    Map<String, Object> status = new LinkedHashMap<>(Map.of("broker", broker.url()));
    status.putAll(
        present == null ? UplinkStage.status(false, new Outbox.Counts(0, 0, 0)) : present.status());
    status.put("commands_malformed", commands.malformed());
    status.put("commands_oversized", commands.oversized());
    return status;
  }

  @Override
  public List<String> warnings() {
    UplinkStage present = stage;
    return present == null ? List.of() : present.warnings();
  }
}
