package org.packgate.update;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.packgate.lib.release.Json;

/** Judges a release on trial, from the moment that its set has started. */
final class Gate {
  /** A source reports at least once a minute, even when parked. */
  static final int SAMPLE_WAIT_SECONDS = 70;

  /** Samples count as streaming while the newest is younger than this. */
  private static final int BRISK_SECONDS = 3;

  private static final Pattern SOURCE = Pattern.compile(".*packgate\\.acquisition\\..*|.*\\.dbc");

  /** Settings and profiles that say what the state of charge is a share of, or how it is found. */
  private static final Pattern MEANING =
      Pattern.compile("(?i)packgate\\.(pack|estimation|acquisition)\\.(.*\\.)?cfg|.*\\.(json|dbc)");

  enum Result {
    UNDECIDED,
    HEALTHY,
    FAILED
  }

  /** The text is the reason for a failure, or remarks on a success. */
  record Verdict(Result result, String text) {
    static final Verdict UNDECIDED = new Verdict(Result.UNDECIDED, "");

    static Verdict failed(String reason) {
      return new Verdict(Result.FAILED, reason);
    }
  }

  private final Baseline before;
  private final List<String> changed;
  private final long startMillis;
  private boolean everReached;
  private long samples;
  private long sampledMillis;

  Gate(Baseline before, Running running, long nowMillis) {
    this.before = before;
    changed = before.changed(running);
    startMillis = nowMillis;
  }

  /** Takes whether the broker has answered since the swap, on a connection that still stands. */
  Verdict judge(long nowMillis, Running running, Vitals vitals, boolean reached) {
    if (vitals.trial().number("samples") != samples) {
      samples = vitals.trial().number("samples");
      sampledMillis = nowMillis;
    }
    double seconds = (nowMillis - startMillis) / 1000.0;
    Optional<String> failure = failure(vitals);
    if (failure.isPresent()) {
      return Verdict.failed(failure.get());
    }
    // A link that was there and has dropped, as in a tunnel, has until the end of a long watch.
    if (!reached
        && seconds >= Math.max(before.brokerSeconds(), everReached ? before.watchSeconds() : 0)) {
      return Verdict.failed(
          "the broker was not reached again within "
              + before.brokerSeconds()
              + " s"
              + vitals.linkWarning().map(why -> ": " + why).orElse(""));
    }
    everReached |= reached;
    if (seconds < before.watchSeconds()) {
      return Verdict.UNDECIDED;
    }
    Optional<String> lack = lack(running, vitals);
    if (lack.isPresent()) {
      return Verdict.failed(lack.get());
    }
    if (awaitsSamples(nowMillis, vitals)) {
      return seconds < before.watchSeconds() + SAMPLE_WAIT_SECONDS
          ? Verdict.UNDECIDED
          : Verdict.failed("samples have stopped flowing");
    }
    return reached ? new Verdict(Result.HEALTHY, remarks(vitals)) : Verdict.UNDECIDED;
  }

  /** What cannot get better by waiting. */
  private Optional<String> failure(Vitals vitals) {
    for (Map.Entry<String, String> failure : vitals.failures().entrySet()) {
      if (isNew(failure.getKey())) {
        return Optional.of(failure.getKey() + " " + failure.getValue());
      }
    }
    if (changed.contains(Running.SHADOW) && vitals.shadow().has("failure")) {
      return Optional.of("the shadow " + vitals.shadow().text("failure"));
    }
    return hasStepped(vitals) && !mayResettle(vitals)
        ? Optional.of(
            "the state of charge jumped by "
                + points(vitals, "largest_step")
                + " points, where "
                + points(vitals, "allowed_step")
                + " are allowed")
        : Optional.empty();
  }

  /** What should be there by the end of the watch. */
  private Optional<String> lack(Running running, Vitals vitals) {
    if (!vitals.isPresent()) {
      return Optional.of("the core gives no status");
    }
    if (hasLostCharge(vitals) && !mayResettle(vitals)) {
      return Optional.of("the state of charge is no longer known");
    }
    if (changed.contains(Running.SHADOW)
        && running.shadowHash().isPresent()
        && samples > 0
        && !vitals.shadow().has("method")) {
      return Optional.of("the shadow bundle offers no estimator");
    }
    return Stream.concat(
            running.inactive().stream()
                .filter(name -> isNew(name) && before.hashes().containsKey(name))
                .map(name -> name + " is not active"),
            vitals.waitingFor().stream()
                .filter(this::isNew)
                .map(what -> "samples are waiting for " + what))
        .findFirst();
  }

  /** Slow samples are waited for only if the release could have stopped their source. */
  private boolean awaitsSamples(long nowMillis, Vitals vitals) {
    if (vitals.hasLogEnded()) {
      return false;
    }
    if (before.inUse() && before.sampleAgeSeconds() < BRISK_SECONDS) {
      // A stage that hangs is named only after some seconds, so a sample must follow the watch.
      return samples == 0
          || sampledMillis
              < Math.max(
                  startMillis + 1000L * before.watchSeconds(), nowMillis - 1000L * BRISK_SECONDS);
    }
    return samples == 0 && before.sampleAgeSeconds() < SAMPLE_WAIT_SECONDS && touches(SOURCE);
  }

  private String remarks(Vitals vitals) {
    List<String> remarks = new ArrayList<>();
    if (samples == 0) {
      remarks.add("no sample was seen during the trial");
    }
    if (hasStepped(vitals)) {
      remarks.add(
          "the new settings moved the state of charge by "
              + points(vitals, "largest_step")
              + " points");
    }
    if (hasLostCharge(vitals)) {
      remarks.add("with the new settings the state of charge is not known yet");
    }
    if (!vitals.id().equals(before.id())) {
      remarks.add("the pack's id was " + before.id());
    }
    return String.join("; ", remarks);
  }

  private boolean hasLostCharge(Vitals vitals) {
    return samples > 0 && vitals.trial().is("known_before") && !vitals.hasCharge();
  }

  private boolean mayResettle(Vitals vitals) {
    return touches(MEANING) || !vitals.method().equals(before.method());
  }

  private boolean touches(Pattern names) {
    return changed.stream().anyMatch(names.asMatchPredicate());
  }

  private boolean isNew(String problem) {
    return !before.broken().contains(problem);
  }

  private static boolean hasStepped(Vitals vitals) {
    Json trial = vitals.trial();
    return trial.figure("largest_step") > trial.figure("allowed_step");
  }

  private static String points(Vitals vitals, String key) {
    return String.format(Locale.ROOT, "%.1f", 100 * vitals.trial().figure(key));
  }
}
