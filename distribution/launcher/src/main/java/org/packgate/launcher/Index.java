package org.packgate.launcher;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is stored about sets, written as one so that no kill can leave half of it. */
record Index(
    BundleSet committed,
    @Nullable BundleSet previous,
    @Nullable Trial trial,
    @Nullable Outcome outcome) {
  static final Index EMPTY = new Index(BundleSet.FACTORY, null, null, null);

  /**
   * A set that is not committed yet.
   *
   * @param baseline whatever the updater wants back after a restart
   * @param handedOver the process ended on purpose, for the next one to try the set once
   */
  record Trial(BundleSet set, double seconds, Map<?, ?> baseline, boolean handedOver) {
    static final String LOCAL = "local";

    boolean isLocal() {
      return set.tag().equals(LOCAL);
    }

    Trial handedOver(boolean now) {
      return new Trial(set, seconds, baseline, now);
    }
  }

  record Outcome(String tag, String result, String reason) {
    static final String COMMITTED = "committed";
    static final String ROLLED_BACK = "rolled_back";

    Map<String, Object> fields() {
      return new TreeMap<>(Map.of("tag", tag, "result", result, "reason", reason));
    }
  }

  static Index decode(byte[] json) throws IOException {
    Fields all = new Fields(JSON.std.mapFrom(json));
    Fields trial = all.part("trial");
    Fields outcome = all.part("outcome");
    return new Index(
        BundleSet.from(all.part("committed")),
        all.has("previous") ? BundleSet.from(all.part("previous")) : null,
        all.has("trial")
            ? new Trial(
                BundleSet.from(trial.part("set")),
                trial.number("seconds", 0),
                trial.part("baseline").map(),
                trial.flag("handed_over"))
            : null,
        all.has("outcome")
            ? new Outcome(outcome.text("tag"), outcome.text("result"), outcome.text("reason"))
            : null);
  }

  byte[] encode() throws IOException {
    Map<String, Object> all = new TreeMap<>(Map.of("committed", committed.fields()));
    if (previous != null) {
      all.put("previous", previous.fields());
    }
    if (trial != null) {
      all.put(
          "trial",
          Map.of(
              "set",
              trial.set().fields(),
              "seconds",
              trial.seconds(),
              "baseline",
              trial.baseline(),
              "handed_over",
              trial.handedOver()));
    }
    if (outcome != null) {
      all.put("outcome", outcome.fields());
    }
    return JSON.std.asBytes(all);
  }

  Index with(Trial next) {
    return new Index(committed, previous, next, outcome);
  }

  /** The set that ran becomes the one before: after a fallback, that is not the one that failed. */
  Index afterCommit(BundleSet ran) {
    return new Index(Objects.requireNonNull(trial).set(), ran, null, ended(Outcome.COMMITTED, ""));
  }

  Index afterRollback(String reason) {
    return new Index(committed, previous, null, ended(Outcome.ROLLED_BACK, reason));
  }

  List<BundleSet> sets() {
    return Stream.of(committed, previous, trial == null ? null : trial.set())
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * A local install answers its own caller, and leaves the outcome that the updater may yet report.
   */
  private @Nullable Outcome ended(String result, String reason) {
    return trial == null || trial.isLocal()
        ? outcome
        : new Outcome(trial.set().tag(), result, reason);
  }
}
