package org.packgate.cli.fleet;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's last status, record and alarms, each empty until it is heard. What a method cannot
 * tell is null.
 */
public record Vehicle(
    String id,
    Map<String, Object> status,
    Map<String, Object> state,
    Map<String, Object> alarms,
    Software software) {
  public static Vehicle unheard(String id) {
    return new Vehicle(id, Map.of(), Map.of(), Map.of(), Software.UNHEARD);
  }

  public Vehicle with(Kind kind, Map<String, Object> fields) {
    return new Vehicle(
        id,
        kind == Kind.STATUS ? fields : status,
        kind == Kind.STATE ? fields : state,
        kind == Kind.ALARMS ? fields : alarms,
        software.with(kind, fields));
  }

  /** {@code online} or {@code offline}. */
  public @Nullable String link() {
    return status.get("state") instanceof String text ? text : null;
  }

  public @Nullable String offlineReason() {
    return status.get("reason") instanceof String text ? text : null;
  }

  public @Nullable Double chargePercent() {
    return number(state, "StateOfCharge.Current");
  }

  public @Nullable Double healthPercent() {
    return number(state, "StateOfHealth");
  }

  public @Nullable Double lifeCycles() {
    return number(state, "RemainingLife.Cycles");
  }

  public @Nullable Double lifeDays() {
    return number(state, "RemainingLife.Days");
  }

  public @Nullable Double recordUnixSeconds() {
    return state.containsKey("clock") ? null : number(state, "time");
  }

  public @Nullable Double droppedRecords() {
    return number(status, "dropped");
  }

  public @Nullable Double budgetUsedPercent() {
    Map<?, ?> budget = status.get("budget") instanceof Map<?, ?> fields ? fields : Map.of();
    Double used = number(budget, "used_bytes");
    Double limit = number(budget, "limit_bytes");
    return used == null || limit == null || limit <= 0 ? null : 100 * used / limit;
  }

  /** The kinds of those that stand. */
  public @Nullable List<String> activeAlarms() {
    return alarms.get("active") instanceof List<?> active
        ? active.stream()
            .map(
                alarm ->
                    alarm instanceof Map<?, ?> fields && fields.get("kind") instanceof String kind
                        ? kind
                        : "?")
            .toList()
        : null;
  }

  private static @Nullable Double number(Map<?, ?> fields, String key) {
    return fields.get(key) instanceof Number number ? number.doubleValue() : null;
  }
}
