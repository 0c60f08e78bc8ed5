package org.packgate.update;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.packgate.lib.release.Json;
import org.packgate.lib.release.Release;

/**
 * How things stood before a release, which is what it is judged against. It is stored, because
 * another updater may end the trial.
 *
 * @param broken the bundles that had failed or were not active, and what samples waited for
 * @param keys the trusted ones, and {@code fileKeys} those of the key file, as text
 */
record Baseline(
    String id,
    String method,
    double sampleAgeSeconds,
    boolean inUse,
    List<String> broken,
    Map<String, String> hashes,
    List<String> keys,
    List<String> fileKeys,
    int watchSeconds,
    int brokerSeconds) {
  private static final double LONG_AGO_SECONDS = 1e9;

  static Baseline of(
      Release release, Running running, Vitals vitals, Trust trust, Patience patience) {
    List<String> broken = new ArrayList<>(running.inactive());
    broken.addAll(vitals.failures().keySet());
    broken.addAll(vitals.waitingFor());
    boolean modem =
        vitals.hasModem()
            || release.items().stream().anyMatch(item -> item.name().contains("gprs"));
    return new Baseline(
        vitals.id(),
        vitals.method(),
        Math.min(vitals.sampleAgeSeconds(), LONG_AGO_SECONDS),
        vitals.isInUse(),
        broken,
        running.hashes(),
        trust.keys(),
        trust.fileKeys(),
        release.gateSeconds() > 0 ? release.gateSeconds() : patience.watchSeconds(),
        modem ? patience.modemSeconds() : patience.brokerSeconds());
  }

  static Baseline read(Json json) {
    Json hashes = json.object("hashes");
    return new Baseline(
        json.text("id"),
        json.text("method"),
        json.figure("sample_age_s"),
        json.is("in_use"),
        json.texts("broken"),
        hashes.names().stream().collect(Collectors.toMap(name -> name, hashes::text)),
        json.texts("keys"),
        json.texts("file_keys"),
        json.integer("watch_s"),
        json.integer("broker_s"));
  }

  Map<String, Object> members() {
    return Map.of(
        "id",
        id,
        "method",
        method,
        "sample_age_s",
        sampleAgeSeconds,
        "in_use",
        inUse,
        "broken",
        broken,
        "hashes",
        hashes,
        "keys",
        keys,
        "file_keys",
        fileKeys,
        "watch_s",
        watchSeconds,
        "broker_s",
        brokerSeconds);
  }

  /** The names of the bundles and files that differ now. */
  List<String> changed(Running running) {
    Map<String, String> now = running.hashes();
    return Stream.concat(hashes.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(hashes.get(name), now.get(name)))
        .toList();
  }
}
