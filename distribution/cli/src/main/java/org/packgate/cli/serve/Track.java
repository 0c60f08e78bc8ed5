package org.packgate.cli.serve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.fleet.FleetText;
import org.packgate.cli.fleet.Kind;
import org.packgate.cli.fleet.Report;
import org.packgate.cli.fleet.Vehicle;
import org.packgate.lib.release.Inventory;

/** One vehicle's newest figures, and how far they can be trusted to be present ones. */
final class Track {
  /** Above the longest pauses of the uplink's default rates, which are 120 s and 1,800 s. */
  static final double STALE_IN_USE_SECONDS = 300;

  static final double STALE_PARKED_SECONDS = 2400;
  private static final int MOST_KEYS = 200;

  /** A record without one of these says that it is unknown. Other keys come only now and then. */
  private static final Set<String> IN_EVERY_RECORD =
      Set.of(
          "time",
          "clock",
          "CurrentVoltage",
          "CurrentCurrent",
          "Temperature.Average",
          "Temperature.Min",
          "Temperature.Max",
          "CellVoltage.Min",
          "CellVoltage.Max",
          "StateOfCharge.Current",
          "StateOfCharge.Low",
          "StateOfCharge.High",
          "StateOfCharge.Displayed",
          "StateOfHealth",
          "Bridged");

  /**
   * @param connected whether the broker can be heard
   */
  record Now(double steadySeconds, double unixSeconds, boolean connected) {}

  private Vehicle vehicle;
  private double contactSeconds = Double.NaN;
  private double recordSeconds = Double.NaN;
  private List<String> versions = List.of();
  private @Nullable String mode;

  Track(String id) {
    vehicle = Vehicle.unheard(id);
  }

  /**
   * @param arrivalSeconds NaN for a retained message, whose age MQTT does not tell
   */
  void take(Kind kind, List<Report> reports, double arrivalSeconds) {
    boolean live = !Double.isNaN(arrivalSeconds);
    if (reports.isEmpty()) {
      vehicle = vehicle.with(kind, Map.of());
    }
    for (Report report : reports) {
      if (kind != Kind.STATE && kind != Kind.TELEMETRY) {
        vehicle = vehicle.with(kind, report.fields());
      } else if (!isOlder(report) || (kind == Kind.STATE && live)) {
        // A backlog must not replace the state that went ahead of it.
        vehicle = vehicle.with(Kind.STATE, kind == Kind.STATE ? report.fields() : filledUp(report));
        recordSeconds = live ? arrivalSeconds : recordSeconds;
      }
      // A last will is the broker's word, not the vehicle's.
      if (live && !(kind == Kind.STATUS && "lost".equals(vehicle.offlineReason()))) {
        contactSeconds = arrivalSeconds;
      }
    }
    if (kind == Kind.INVENTORY || kind == Kind.INVENTORY_BASE) {
      Inventory running = vehicle.software().running();
      mode = vehicle.software().mode();
      versions =
          running == null
              ? List.of()
              : running.bundles().entrySet().stream()
                  .filter(bundle -> bundle.getKey().startsWith("org.packgate."))
                  .map(bundle -> bundle.getValue().version())
                  .distinct()
                  .sorted()
                  .toList();
    }
  }

  boolean isBlank() {
    return vehicle.equals(Vehicle.unheard(vehicle.id()));
  }

  Map<String, @Nullable Object> summary(Now now) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("id", vehicle.id());
    fields.put("condition", condition(now));
    fields.put("offline_reason", vehicle.offlineReason());
    fields.put(
        "contact_age_s",
        Double.isNaN(contactSeconds) ? null : Math.round(now.steadySeconds() - contactSeconds));
    Double recorded = vehicle.recordUnixSeconds();
    fields.put("record_age_s", recorded == null ? null : Math.round(now.unixSeconds() - recorded));
    fields.put("soc", fraction(vehicle.chargePercent()));
    fields.put("soh", fraction(vehicle.healthPercent()));
    fields.put("rul_cycles", vehicle.lifeCycles());
    fields.put("rul_days", vehicle.lifeDays());
    fields.put("alarms", vehicle.activeAlarms());
    fields.put("versions", versions);
    fields.put("mode", mode);
    fields.put("release_state", vehicle.software().lastRelease("state"));
    return fields;
  }

  Map<String, @Nullable Object> details(Now now) {
    Map<String, @Nullable Object> fields = summary(now);
    fields.put("messages", FleetText.fields(vehicle));
    return fields;
  }

  private String condition(Now now) {
    if (!now.connected()) {
      return "unknown";
    }
    if ("offline".equals(vehicle.link())) {
      return "offline";
    }
    boolean inUse =
        vehicle.state().get("Activity") instanceof Number activity && activity.intValue() != 0;
    double limit = inUse ? STALE_IN_USE_SECONDS : STALE_PARKED_SECONDS;
    Double recorded = vehicle.recordUnixSeconds();
    if (now.steadySeconds() - recordSeconds > limit
        || (recorded != null && now.unixSeconds() - recorded > limit)) {
      return "stale";
    }
    return Double.isNaN(recordSeconds) ? "unconfirmed" : "live";
  }

  private boolean isOlder(Report report) {
    return report.isDated() != vehicle.state().containsKey("clock")
        && vehicle.state().get("time") instanceof Number time
        && report.seconds() < time.doubleValue();
  }

  private Map<String, Object> filledUp(Report record) {
    Map<String, Object> fields =
        new LinkedHashMap<>(vehicle.state().size() > MOST_KEYS ? Map.of() : vehicle.state());
    fields.keySet().removeAll(IN_EVERY_RECORD);
    fields.putAll(record.fields());
    fields.remove("id");
    fields.remove("seq");
    return fields;
  }

  private static @Nullable Double fraction(@Nullable Double percent) {
    return percent == null ? null : Math.round(percent * 100) / 1e4;
  }
}
