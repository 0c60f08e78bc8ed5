package org.packgate.uplink.mqtt.link;

import java.util.function.Supplier;
import org.packgate.lib.telemetry.Telemetry;
import org.packgate.uplink.mqtt.clock.Dating;
import org.packgate.uplink.mqtt.events.Events;
import org.packgate.uplink.mqtt.outbox.Outbox;
import org.packgate.uplink.mqtt.outbox.Spool;
import org.packgate.uplink.mqtt.telemetry.Dispatch;
import org.packgate.uplink.mqtt.telemetry.Present;

/**
 * All that the stage gathers for the sender.
 *
 * @param counts of records, with those in memory
 * @param background the latest slow findings and cells
 */
public record Cargo(
    Outbox outbox,
    Spool spool,
    Supplier<Outbox.Counts> counts,
    Dispatch dispatch,
    Present present,
    Supplier<Telemetry> background,
    Events events,
    Dating dating,
    Budget budget) {}
