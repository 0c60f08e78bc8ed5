package org.packgate.update;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.packgate.lib.release.Hashes;
import org.packgate.lib.release.Inventory;
import org.packgate.lib.release.Json;
import org.packgate.lib.release.Report;

/** The launcher's word on the set that runs. */
record Running(Json json) {
  /** Its name among the {@link #hashes}, which no bundle or file can have. */
  static final String SHADOW = ":shadow";

  boolean isOnTrial() {
    return json.text("mode").equals("trial");
  }

  /** Whether a trial's set has started. */
  boolean isSwapped() {
    return json.is("swapped");
  }

  /** How this release's trial ended; empty if it goes on, never began, or is forgotten. */
  Optional<Report.Entry> outcome(String id) {
    Json outcome = json.object("outcome");
    if (outcome.text("tag", "").equals(id)) {
      return Optional.of(
          outcome.text("result").equals("committed")
              ? new Report.Entry(id, Report.State.COMMITTED, "")
              : new Report.Entry(id, Report.State.ROLLED_BACK, outcome.text("reason", "")));
    }
    return !isOnTrial() && json.text("tag", "").equals(id)
        ? Optional.of(new Report.Entry(id, Report.State.COMMITTED, ""))
        : Optional.empty();
  }

  Optional<String> shadowHash() {
    return json.has("shadow")
        ? Optional.of(json.object("shadow").text("sha256"))
        : Optional.empty();
  }

  /** The names of the bundles that are not active. */
  List<String> inactive() {
    return json.objects("bundles").stream()
        .filter(bundle -> !bundle.text("state").equals("ACTIVE"))
        .map(bundle -> bundle.text("name"))
        .toList();
  }

  /** Of every bundle and file, and the shadow. */
  Map<String, String> hashes() {
    Map<String, String> hashes = files();
    jars(json.objects("bundles")).forEach((name, jar) -> hashes.put(name, jar.sha256()));
    shadowHash().ifPresent(hash -> hashes.put(SHADOW, hash));
    hashes.replaceAll((name, hash) -> Hashes.shorten(hash));
    return hashes;
  }

  Inventory inventory(List<String> keys) {
    return new Inventory(
        json.text("mode"),
        jars(json.objects("bundles")),
        jars(json.has("shadow") ? List.of(json.object("shadow")) : List.of()),
        files(),
        keys);
  }

  private Map<String, String> files() {
    Json files = json.object("files");
    Map<String, String> hashes = new TreeMap<>();
    files.names().forEach(name -> hashes.put(name, files.text(name, "")));
    return hashes;
  }

  private static Map<String, Inventory.Jar> jars(List<Json> bundles) {
    Map<String, Inventory.Jar> jars = new TreeMap<>();
    bundles.forEach(
        bundle ->
            jars.put(
                bundle.text("name"),
                new Inventory.Jar(bundle.text("version"), bundle.text("sha256", ""))));
    return jars;
  }
}
