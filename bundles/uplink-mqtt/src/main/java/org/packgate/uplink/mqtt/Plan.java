package org.packgate.uplink.mqtt;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.packgate.api.pack.Pack;
import org.packgate.api.settings.Folders;
import org.packgate.lib.mqtt.BrokerAddress;
import org.packgate.lib.mqtt.Credentials;
import org.packgate.lib.mqtt.LinkSettings;
import org.packgate.lib.telemetry.CompactFormat;
import org.packgate.lib.telemetry.Format;
import org.packgate.lib.telemetry.JsonFormat;
import org.packgate.uplink.mqtt.link.Manifest;
import org.packgate.uplink.mqtt.telemetry.Rates;

/**
 * A stage's settings.
 *
 * @param folder the outbox's
 * @param budgetBytes a month; 0 for no limit
 */
record Plan(
    LinkSettings link,
    Manifest manifest,
    Rates rates,
    Path folder,
    long outboxBytes,
    long budgetBytes,
    int resetDay) {
  private static final int FULL_JSON_RECORDS = 100;
  private static final int FULL_COMPACT_RECORDS = 1000;

  static Plan of(UplinkConfig config, Pack pack, Folders folders) {
    LinkSettings link =
        new LinkSettings(
            BrokerAddress.parse(config.broker()),
            config.client_id().isEmpty() ? "packgate-" + pack.id() : config.client_id(),
            new Credentials(
                config.username(),
                config.password(),
                file(folders, config.password_file()),
                file(folders, config.ca_file()),
                file(folders, config.certificate_file()),
                file(folders, config.key_file())),
            config.keepalive_seconds(),
            Duration.ofSeconds(config.timeout_seconds()));
    boolean compact = config.format().equalsIgnoreCase("compact");
    boolean home = config.homeassistant();
    Format json = new JsonFormat(pack.id());
    Format format = compact ? new CompactFormat(pack) : json;
    Rates.Periods records =
        new Rates.Periods(
            config.driving_seconds(), config.charging_seconds(), config.parked_seconds());
    Rates.Periods send =
        new Rates.Periods(
            config.send_driving_seconds(),
            config.send_charging_seconds(),
            config.send_parked_seconds());
    return new Plan(
        link,
        new Manifest(
            pack.id(),
            format,
            compact ? FULL_COMPACT_RECORDS : FULL_JSON_RECORDS,
            home ? json : format,
            home ? config.homeassistant_prefix() : null),
        compact
            ? Rates.compact(records, send, home, config.batch_seconds())
            : Rates.json(records, home, config.batch_seconds()),
        folders.data().resolve("outbox"),
        (long) config.outbox_megabytes() << 20,
        (long) Math.ceil(1e6 * config.budget_megabytes()),
        config.budget_reset_day());
  }

  private static @Nullable Path file(Folders folders, String name) {
    return name.isEmpty() ? null : folders.configured(name);
  }
}
