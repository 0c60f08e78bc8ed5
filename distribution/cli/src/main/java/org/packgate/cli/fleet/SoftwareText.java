package org.packgate.cli.fleet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.report.TextTable;
import org.packgate.lib.release.Inventory;

/** The vehicles' releases, shadows and bundles as tables. */
final class SoftwareText {
  private static final String UNKNOWN = "?";
  private static final int WIDEST = 200;

  private SoftwareText() {}

  /** Each table that has a row, after an empty line. */
  static String tables(List<Vehicle> vehicles, boolean bundles) {
    return table(
            List.of("Vehicle", "Mode", "Last release", "State", "Reason"),
            5,
            vehicles,
            SoftwareText::release)
        + table(
            List.of("Vehicle", "Shadow", "Samples", "Difference (points)", "Mean", "Largest"),
            2,
            vehicles,
            SoftwareText::shadow)
        + (bundles
            ? table(
                List.of("Vehicle", "Kind", "Name", "Version", "SHA-256"),
                5,
                vehicles,
                SoftwareText::running)
            : "");
  }

  /** For JSON. */
  static @Nullable Map<String, Object> inventory(Software software) {
    Inventory running = software.running();
    return running == null
        ? null
        : new TreeMap<>(
            Map.of(
                "bundles",
                jars(running.bundles()),
                "shadow",
                jars(running.shadow()),
                "files",
                running.files(),
                "keys",
                running.keys()));
  }

  private static List<Map<String, String>> jars(Map<String, Inventory.Jar> jars) {
    List<Map<String, String>> list = new ArrayList<>();
    jars.forEach(
        (name, jar) ->
            list.add(
                new TreeMap<>(
                    Map.of("name", name, "version", jar.version(), "sha256", jar.sha256()))));
    return list;
  }

  private static List<List<String>> release(Software software) {
    return software.update().isEmpty() && software.mode() == null
        ? List.of()
        : List.of(
            List.of(
                Objects.requireNonNullElse(software.mode(), UNKNOWN).replace('_', ' '),
                Objects.requireNonNullElse(
                    software.lastRelease("id"), software.update().isEmpty() ? UNKNOWN : "none"),
                Objects.requireNonNullElse(software.lastRelease("state"), "").replace('_', ' '),
                Objects.requireNonNullElse(software.lastRelease("reason"), "")));
  }

  private static List<List<String>> shadow(Software software) {
    Map<String, Object> shadow = software.shadow();
    return shadow.isEmpty()
        ? List.of()
        : List.of(
            List.of(
                shadow.getOrDefault("method", UNKNOWN)
                    + (shadow.containsKey("failure")
                        ? " (failed: " + shadow.get("failure") + ")"
                        : ""),
                String.valueOf(shadow.getOrDefault("samples", UNKNOWN)),
                points(shadow.get("difference")),
                points(shadow.get("mean_difference")),
                points(shadow.get("largest_difference"))));
  }

  private static String points(@Nullable Object fraction) {
    return fraction instanceof Number number
        ? String.format(Locale.ROOT, "%.2f", 100 * number.doubleValue())
        : UNKNOWN;
  }

  private static List<List<String>> running(Software software) {
    Inventory running = software.running();
    if (running == null) {
      return List.of(List.of(UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN));
    }
    List<List<String>> rows = new ArrayList<>();
    running
        .bundles()
        .forEach((name, jar) -> rows.add(List.of("bundle", name, jar.version(), jar.sha256())));
    running
        .shadow()
        .forEach((name, jar) -> rows.add(List.of("shadow", name, jar.version(), jar.sha256())));
    running.files().forEach((name, hash) -> rows.add(List.of("file", name, "", hash)));
    running.keys().forEach(fingerprint -> rows.add(List.of("key", "", "", fingerprint)));
    return rows;
  }

  private static String table(
      List<String> heading,
      int wordColumns,
      List<Vehicle> vehicles,
      Function<Software, List<List<String>>> rowsOf) {
    List<List<String>> rows = new ArrayList<>(List.of(heading));
    for (Vehicle vehicle : vehicles) {
      for (List<String> cells : rowsOf.apply(vehicle.software())) {
        rows.add(
            Stream.concat(Stream.of(vehicle.id()), cells.stream())
                .map(cell -> Printable.brief(cell, WIDEST))
                .toList());
      }
    }
    return rows.size() == 1 ? "" : "\n\n" + TextTable.of(rows, wordColumns);
  }
}
