package org.packgate.update;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.release.RefusedException;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report;

/** Follows a release from the order to swap until the launcher has an outcome for it. */
final class Trial {
  private final String id;
  private final Release release;
  private final Baseline baseline;
  private final Box box;
  private final Trust trust;
  private final Contact contact = new Contact();
  private @Nullable Gate gate;
  private boolean condemned;
  private String remarks = "";

  Trial(String id, Release release, Baseline baseline, Box box, Trust trust) {
    this.id = id;
    this.release = release;
    this.baseline = baseline;
    this.box = box;
    this.trust = trust;
  }

  /** Returns the outcome, once there is one. */
  Optional<Report.Entry> pump(long nowMillis, @Nullable Link link, Report report) {
    Running running = box.describe();
    if (running.isOnTrial() && running.isSwapped() && !condemned && running.outcome(id).isEmpty()) {
      act(verdict(nowMillis, running, link, report));
      running = box.describe();
    }
    if (running.isOnTrial()) {
      return Optional.empty();
    }
    close();
    Report.Entry outcome =
        running
            .outcome(id)
            .orElse(
                new Report.Entry(
                    id,
                    Report.State.ROLLED_BACK,
                    "interrupted: the gateway stopped before the swap"));
    return Optional.of(
        outcome.state() == Report.State.COMMITTED
            ? new Report.Entry(id, outcome.state(), remarks)
            : outcome);
  }

  void close() {
    contact.close();
  }

  private Gate.Verdict verdict(
      long nowMillis, Running running, @Nullable Link link, Report report) {
    if (gate == null) {
      if (trust.after(release, baseline).isEmpty()) {
        return Gate.Verdict.failed("it would leave the vehicle with no trusted key");
      }
      gate = new Gate(baseline, running, nowMillis);
    }
    Vitals vitals = box.vitals();
    return gate.judge(
        nowMillis,
        running,
        vitals,
        contact.isMade(link, report, vitals.isPresent() && !vitals.id().equals(baseline.id())));
  }

  private void act(Gate.Verdict verdict) {
    try {
      if (verdict.result() == Gate.Result.HEALTHY) {
        remarks = verdict.text();
        box.order("commit", Map.of("tag", id));
      } else if (verdict.result() == Gate.Result.FAILED) {
        condemned = true;
        box.order("rollback", Map.of("tag", id, "reason", verdict.text()));
      }
    } catch (RefusedException e) {
      // A refused rollback means that the launcher is ending the trial for a reason of its own.
      if (!condemned) {
        act(Gate.Verdict.failed("it could not be committed: " + e.getMessage()));
      }
    }
  }
}
