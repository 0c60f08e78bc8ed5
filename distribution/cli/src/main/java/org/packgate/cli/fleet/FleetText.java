package org.packgate.cli.fleet;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.report.TextTable;
import org.packgate.lib.release.UpdateTopics;
import org.packgate.lib.telemetry.Topics;

/** The fleet as a table or as JSON. */
public final class FleetText {
  private static final String UNKNOWN = "?";
  private static final int WIDEST = 64;
  private static final double LAST_SECONDS = 1e11;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private FleetText() {}

  static String table(List<Vehicle> vehicles) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Vehicle",
            "Link",
            "Alarms",
            "Last record (UTC)",
            "Charge",
            "Health",
            "Cycles left",
            "Days left",
            "Dropped",
            "Budget used"));
    for (Vehicle each : vehicles) {
      List<String> alarms = each.activeAlarms();
      rows.add(
          Stream.of(
                  each.id(),
                  Objects.requireNonNullElse(each.link(), UNKNOWN)
                      + (each.offlineReason() == null ? "" : " (" + each.offlineReason() + ")"),
                  alarms == null ? UNKNOWN : alarms.isEmpty() ? "none" : String.join(", ", alarms),
                  time(each),
                  figure("%.1f %%", each.chargePercent()),
                  figure("%.1f %%", each.healthPercent()),
                  figure("%.0f", each.lifeCycles()),
                  figure("%.0f", each.lifeDays()),
                  figure("%.0f", each.droppedRecords()),
                  figure("%.0f %%", each.budgetUsedPercent()))
              .map(cell -> Printable.brief(cell, WIDEST))
              .toList());
    }
    return TextTable.of(rows, 4);
  }

  /** The messages as they were sent, and null for one that was not. */
  static String json(List<Vehicle> vehicles) throws IOException {
    List<Map<String, @Nullable Object>> list = new ArrayList<>();
    for (Vehicle each : vehicles) {
      list.add(fields(each));
    }
    return Printable.of(
        JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES).asString(Map.of("vehicles", list)));
  }

  /** One vehicle of {@link #json}. */
  public static Map<String, @Nullable Object> fields(Vehicle each) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("id", each.id());
    fields.put(Topics.STATUS, each.status().isEmpty() ? null : each.status());
    fields.put(Topics.STATE, each.state().isEmpty() ? null : each.state());
    fields.put(Topics.ALARMS, each.alarms().isEmpty() ? null : each.alarms());
    Software software = each.software();
    fields.put(UpdateTopics.REPORT, software.update().isEmpty() ? null : software.update());
    fields.put(UpdateTopics.SHADOW, software.shadow().isEmpty() ? null : software.shadow());
    fields.put("mode", software.mode());
    fields.put(UpdateTopics.INVENTORY, SoftwareText.inventory(software));
    return fields;
  }

  private static String time(Vehicle vehicle) {
    Double seconds = vehicle.recordUnixSeconds();
    if (seconds == null || Math.abs(seconds) > LAST_SECONDS) {
      return vehicle.state().containsKey("clock") ? "clock not set" : UNKNOWN;
    }
    return TIME.format(Instant.ofEpochSecond(seconds.longValue()));
  }

  private static String figure(String format, @Nullable Double value) {
    return value == null ? UNKNOWN : String.format(Locale.ROOT, format, value);
  }
}
