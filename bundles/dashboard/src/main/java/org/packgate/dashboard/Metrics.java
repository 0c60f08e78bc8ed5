package org.packgate.dashboard;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The status as metrics, in base units. */
final class Metrics {
  private static final double HOUR = 3600;
  private static final double DAY = 86_400;

  private final Exposition out = new Exposition();
  private final Node status;

  private Metrics(Node status) {
    this.status = status;
  }

  static String of(Node status, Node pack) {
    Metrics metrics = new Metrics(status);
    metrics.gateway();
    if (!status.at("stale").isTrue()) {
      metrics.readings(pack);
    }
    metrics.estimates();
    metrics.alarms();
    metrics.link();
    return metrics.out.toString();
  }

  private void gateway() {
    out.add(
        "info",
        "The pack's name and the estimation method.",
        1,
        "id",
        status.at("id").text(),
        "method",
        status.at("method").text());
    out.add("healthy", "1 while /health answers 200.", Health.reasons(status).isEmpty() ? 1 : 0);
    out.add("warnings", "Warnings that stand now.", status.at("warnings").items().size());
    add("stale", "stale", "1 while there are no fresh samples.");
    add("sample_age_seconds", "sample_age_s", "Time since the last sample.");
    add("samples_total", "samples", "Samples processed since the start.");
    add("samples_dropped_total", "dropped", "Samples lost from a full queue since the start.");
    add("samples_queued", "queued", "Samples that wait for a stage.");
    for (Node bundle : status.at("bundles").items()) {
      out.add(
          "bundle_active",
          "1 while the bundle is active.",
          bundle.at("state").text().equals("ACTIVE") ? 1 : 0,
          "bundle",
          bundle.at("name").text(),
          "version",
          bundle.at("version").text());
    }
  }

  private void readings(Node pack) {
    add("voltage_volts", "voltage_v", "The pack's voltage.");
    add("current_amperes", "current_a", "The pack's current; positive charges.");
    add("temperature_celsius", "temperature_c", "The pack's temperature.");
    DoubleSummaryStatistics cells =
        pack.at("cell_volts").items().stream()
            .mapToDouble(Node::number)
            .filter(Double::isFinite)
            .summaryStatistics();
    out.add("cell_voltage_min_volts", "The lowest cell voltage.", cells.getMin());
    out.add("cell_voltage_max_volts", "The highest cell voltage.", cells.getMax());
    add("time_to_empty_seconds", "outlook.time_to_empty_s", "Time left at the recent load.");
    add("time_to_full_seconds", "outlook.time_to_full_s", "Time until the charge ends.");
    add("discharge_power_limit_watts", "outlook.discharge_power_w", "The most power out for 10 s.");
    add("charge_power_limit_watts", "outlook.charge_power_w", "The most power in for 10 s.");
  }

  private void estimates() {
    add("soc_ratio", "soc", "State of charge.");
    add("soc_low_ratio", "soc_low", "Lower end of its 95 % interval.");
    add("soc_high_ratio", "soc_high", "Upper end of its 95 % interval.");
    add("soc_usable_ratio", "outlook.soc_usable", "State of charge as the weakest cell limits it.");
    add(
        "cell_soc_spread_ratio",
        "cells.soc_spread",
        "The fullest cell's charge less the emptiest's.");
    add("energy_joules", "outlook.energy_wh", HOUR, "Energy left.");
    add("soh_ratio", "soh", "Present over rated capacity.");
    add("remaining_life_cycles", "life.rul_cycles", "Full cycles until the end of life.");
    add(
        "remaining_life_seconds",
        "life.rul_days",
        DAY,
        "Time until the end of life at the recent use.");
    add("remaining_life_low_seconds", "life.rul_days_low", DAY, "Lower end of its 90 % interval.");
    add(
        "remaining_life_high_seconds",
        "life.rul_days_high",
        DAY,
        "Upper end of its 90 % interval.");
    add("cycles_total", "totals.cycles", "Charge drawn over the rated capacity.");
    add("charged_joules_total", "totals.charged_wh", HOUR, "Energy put in.");
    add("discharged_joules_total", "totals.discharged_wh", HOUR, "Energy drawn.");
  }

  private void alarms() {
    Node active = status.at("alarms.active");
    if (active.value() == null) {
      return;
    }
    for (String severity : List.of("warning", "alarm", "critical")) {
      out.add(
          "alarms",
          "Active alarms.",
          (double)
              active.items().stream()
                  .filter(alarm -> alarm.at("severity").text().equals(severity))
                  .count(),
          "severity",
          severity);
    }
    active.items().stream()
        .map(alarm -> List.of(alarm.at("kind").text(), alarm.at("severity").text()))
        .distinct()
        .forEach(
            alarm ->
                out.add(
                    "alarm_active",
                    "1 for each kind of active alarm.",
                    1,
                    "kind",
                    alarm.get(0),
                    "severity",
                    alarm.get(1)));
  }

  private void link() {
    add("uplink_connected", "uplink.connected", "1 while the broker is connected.");
    add(
        "uplink_wire_bytes_total",
        "uplink.wire_bytes",
        "Bytes on the link since the uplink started.");
    add("uplink_month_bytes", "uplink.month_bytes", "Metered bytes this month.");
    add("uplink_budget_bytes", "uplink.budget.limit_bytes", "The month's limit.");
    add(
        "outbox_waiting_records",
        "uplink.waiting",
        "Records that the broker has not acknowledged.");
    add("outbox_acknowledged_records_total", "uplink.acknowledged", "Records delivered.");
    add("outbox_dropped_records_total", "uplink.dropped", "Records lost from a full outbox.");
    add("modem_signal_dbm", "modem.signal_dbm", "The received signal's strength.");
  }

  private void add(String name, String path, String help) {
    add(name, path, 1, help);
  }

  private void add(String name, String path, double factor, String help) {
    out.add(name, help, status.at(path).number() * factor);
  }
}
