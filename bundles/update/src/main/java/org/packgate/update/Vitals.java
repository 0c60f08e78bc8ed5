package org.packgate.update;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.packgate.lib.release.Json;

/** What the updater needs of the core's status. */
record Vitals(Json json) {
  boolean isPresent() {
    return json.has("samples");
  }

  String id() {
    return json.text("id", "");
  }

  String method() {
    return json.text("method", "");
  }

  boolean isInUse() {
    return json.is("in_use");
  }

  boolean hasCharge() {
    return json.has("soc");
  }

  boolean hasLogEnded() {
    return json.object("source").text("state", "").equals("finished");
  }

  /** Infinite if no more are to be expected. */
  double sampleAgeSeconds() {
    return json.has("sample_age_s") && !json.is("stale")
        ? json.figure("sample_age_s")
        : Double.POSITIVE_INFINITY;
  }

  List<String> waitingFor() {
    return json.texts("waiting_for");
  }

  /** The reason for each bundle that has failed. */
  Map<String, String> failures() {
    Map<String, String> failures = new TreeMap<>();
    json.objects("failures")
        .forEach(failure -> failures.putIfAbsent(failure.text("bundle"), failure.text("reason")));
    return failures;
  }

  Json trial() {
    return json.object("trial");
  }

  Json shadow() {
    return json.object("shadow");
  }

  /** Where retained messages lie: they must be sent again when this changes. */
  String address() {
    return json.object("uplink").text("broker", "") + " " + id();
  }

  boolean hasModem() {
    return json.has("modem") || !json.object("uplink").text("route", "system").equals("system");
  }

  /** The uplink's own word on why there is no link. */
  Optional<String> linkWarning() {
    return json.texts("warnings").stream()
        .filter(warning -> warning.contains("broker"))
        .findFirst();
  }
}
