package org.packgate.uplink.mqtt;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;
import org.packgate.api.alarm.AlarmListener;
import org.packgate.api.alarm.Alarms;
import org.packgate.api.settings.Folders;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.ProvidesStage;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;
import org.packgate.api.status.StatusReporter;
import org.packgate.lib.mqtt.BrokerAddress;
import org.packgate.lib.mqtt.Credentials;
import org.packgate.lib.mqtt.LinkSettings;
import org.packgate.uplink.mqtt.outbox.Outbox;
import org.packgate.uplink.mqtt.telemetry.Pacer;

/** Offers the uplink's stage while it has a configuration file. */
@Component(
    configurationPid = MqttUplink.PID,
    configurationPolicy = ConfigurationPolicy.REQUIRE,
    immediate = true)
@Designate(ocd = MqttUplink.Config.class)
@ProvidesStage(name = MqttUplink.NAME, pid = MqttUplink.PID)
public final class MqttUplink implements StageProvider, StatusReporter, AlarmListener {
  static final String PID = "packgate.uplink.mqtt";
  static final String NAME = "uplink";

  /** A full window of messages takes 16 s at 15 kbit/s. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  @ObjectClassDefinition(name = "MQTT uplink", description = "Sends telemetry to an MQTT broker.")
  @interface Config {
    @AttributeDefinition(
        description =
            "The broker: tcp://host:1883, or ssl://host:8883 for TLS. mqtt:// and mqtts:// mean the same.")
    String broker();

    @AttributeDefinition(
        description = "How records are written on the wire.",
        options = @Option(label = "json", value = "json"))
    String format() default "json";

    @AttributeDefinition(description = "The name to log in with; none if empty.", max = "1024")
    String username() default "";

    @AttributeDefinition(
        description = "The password, best taken from an environment variable.",
        type = AttributeType.PASSWORD,
        max = "16384")
    String password() default "";

    @AttributeDefinition(
        description = "A PEM file of the certificate authorities to trust; the system's if empty.")
    String ca_file() default "";

    @AttributeDefinition(
        description = "The MQTT client identifier; packgate- and the pack's id if empty.",
        max = "256")
    String client_id() default "";

    @AttributeDefinition(
        description = "Seconds of silence before the link is tested with a ping.",
        min = "5",
        max = "3600")
    int keepalive_seconds() default 120;

    @AttributeDefinition(
        description = "Seconds of sample time between records while the pack is parked.",
        min = "1",
        max = "86400")
    int parked_seconds() default 300;

    @AttributeDefinition(
        description =
            "Seconds that a record may wait for others to share its write and its message.",
        min = "0",
        max = "10")
    double batch_seconds() default 1;

    @AttributeDefinition(
        description = "The outbox's size on disk, past which the oldest records are dropped.",
        min = "1",
        max = "4096")
    int outbox_megabytes() default 64;
  }

  private final Config config;
  private final Folders folders;
  private final BrokerAddress broker;
  private volatile @Nullable UplinkStage stage;
  private @Nullable Alarms alarms;

  @Activate
  public MqttUplink(BundleContext context, Config config) {
    this.config = config;
    folders = Folders.from(context::getProperty);
    broker = BrokerAddress.parse(config.broker());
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
    LinkSettings link =
        new LinkSettings(
            broker,
            config.client_id().isEmpty() ? "packgate-" + context.pack().id() : config.client_id(),
            new Credentials(
                config.username(),
                config.password(),
                null,
                config.ca_file().isEmpty() ? null : folders.configured(config.ca_file()),
                null,
                null),
            config.keepalive_seconds(),
            PATIENCE);
    UplinkStage started =
        new UplinkStage(
            context,
            new Pacer(context.pack().ratedAmpHours(), config.parked_seconds()),
            new Outbox(folders.data().resolve("outbox"), (long) config.outbox_megabytes() << 20),
            link,
            config.batch_seconds());
    synchronized (this) {
      stage = started;
      if (alarms != null) {
        started.announce(alarms);
      }
    }
    return started;
  }

  @Override
  public synchronized void alarmsChanged(Alarms changed) {
    alarms = changed;
    UplinkStage present = stage;
    if (present != null) {
      present.announce(changed);
    }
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
    return status;
  }

  @Override
  public List<String> warnings() {
    UplinkStage present = stage;
    return present == null ? List.of() : present.warnings();
  }
}
