package org.packgate.cli.fleet;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The fleet as last heard. Any thread may read it. */
public final class Fleet implements Reports.Reader {
  public static final int MOST_VEHICLES = 20_000;

  private final SortedMap<String, Vehicle> vehicles = new TreeMap<>();
  private boolean full;

  @Override
  public synchronized boolean read(String id, Kind kind, List<Report> reports, boolean retained) {
    if (!Kind.RETAINED.contains(kind)) {
      return true;
    }
    Vehicle changed =
        vehicles
            .getOrDefault(id, Vehicle.unheard(id))
            .with(kind, reports.isEmpty() ? Map.of() : reports.get(0).fields());
    if (changed.equals(Vehicle.unheard(id))) {
      vehicles.remove(id);
    } else if (vehicles.size() < MOST_VEHICLES || vehicles.containsKey(id)) {
      vehicles.put(id, changed);
    } else {
      full = true;
    }
    return true;
  }

  /** In the order of their ids. */
  synchronized List<Vehicle> vehicles() {
    return List.copyOf(vehicles.values());
  }

  /** Whether a vehicle was left out for want of room. */
  synchronized boolean isFull() {
    return full;
  }
}
