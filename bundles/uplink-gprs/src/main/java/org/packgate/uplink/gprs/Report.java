package org.packgate.uplink.gprs;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the driver knows of the modem, for any thread to read. */
final class Report {
  private static final System.Logger LOG = System.getLogger(GprsBearer.PID);
  private static final long SUPPLY_WARNING_MILLIS = 3_600_000;
  private final String name;
  private String state = "starting";
  private String registration = "unknown";
  private String operator = "";
  private @Nullable Integer signalDbm;
  private boolean sleeps;
  private int restarts;
  private String problem = "";
  private String logged = "";
  private String supply = "";
  private long supplyAt;
  private double clockOffsetSeconds = Double.NaN;

  Report(String name) {
    this.name = name;
  }

  synchronized void state(String next) {
    state = next;
  }

  synchronized void sleeps(boolean allowed) {
    sleeps = allowed;
  }

  synchronized void restarted() {
    restarts++;
  }

  synchronized void network(String registered, @Nullable Integer dbm, String operatorName) {
    registration = registered;
    signalDbm = dbm;
    operator = operatorName;
  }

  /** A time that is known stays so through a restart of the module, which forgets it. */
  synchronized void time(double unixSeconds) {
    // The module's clock shows whole seconds, so a reading within two is no news.
    if (!Double.isNaN(unixSeconds)
        && (Double.isNaN(clockOffsetSeconds) || Math.abs(unixSeconds - unixSeconds()) > 2)) {
      clockOffsetSeconds = unixSeconds + 0.5 - Limits.now() / 1000.0;
    }
  }

  synchronized double unixSeconds() {
    return clockOffsetSeconds + Limits.now() / 1000.0;
  }

  synchronized void supply(String side) {
    supply = side;
    supplyAt = Limits.now();
  }

  /** A problem is logged once, however often it recurs before the next connection. */
  void problem(String text) {
    synchronized (this) {
      problem = text;
      if (text.equals(logged)) {
        return;
      }
      logged = text;
    }
    LOG.log(System.Logger.Level.WARNING, name + ": " + text);
  }

  synchronized void standby() {
    state = "standby";
    problem = "";
  }

  synchronized void connected() {
    state = "connected";
    problem = "";
    logged = "";
  }

  synchronized Map<String, Object> status() {
    Map<String, Object> status = new LinkedHashMap<>();
    status.put("state", state);
    status.put("registration", registration);
    if (signalDbm != null) {
      status.put("signal_dbm", signalDbm);
    }
    if (!operator.isEmpty()) {
      status.put("operator", operator);
    }
    status.put("power_saving", sleeps);
    status.put("time_known", !Double.isNaN(clockOffsetSeconds));
    status.put("restarts", restarts);
    return status;
  }

  synchronized List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!problem.isEmpty()) {
      warnings.add(name + ": " + problem);
    }
    if (!supply.isEmpty() && Limits.now() - supplyAt < SUPPLY_WARNING_MILLIS) {
      warnings.add(
          name
              + ": its supply was too "
              + supply
              + " within the last hour; it needs 3.4 to 4.4 V, in bursts of 2 A");
    }
    return warnings;
  }
}
