package org.packgate.cli.fleet;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;

/** Knows the records and events of the vehicles that were heard last. */
public final class Duplicates {
  static final int MOST_VEHICLES = 20_000;

  private record Vehicle(Seen records, Seen events) {}

  /** In the order of access. */
  private final Map<String, Vehicle> vehicles = new LinkedHashMap<>(16, 0.75f, true);

  public boolean isNew(Report report) {
    return add(report) != Seen.Verdict.DUPLICATE;
  }

  Seen.Verdict add(Report report) {
    OptionalLong number = report.number();
    if (number.isEmpty()) {
      return Seen.Verdict.NEW;
    }
    Vehicle vehicle =
        vehicles.computeIfAbsent(report.id(), id -> new Vehicle(new Seen(), new Seen()));
    if (vehicles.size() > MOST_VEHICLES) {
      vehicles.remove(vehicles.keySet().iterator().next());
    }
    return (report.kind() == Kind.EVENTS ? vehicle.events() : vehicle.records())
        .add(number.getAsLong(), report);
  }
}
