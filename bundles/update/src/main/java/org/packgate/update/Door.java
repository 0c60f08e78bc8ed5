package org.packgate.update;

import java.security.PublicKey;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.release.Keys;
import org.packgate.lib.release.Names;
import org.packgate.lib.release.RefusedException;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report;
import org.packgate.lib.release.Report.State;
import org.packgate.lib.release.SignedRelease;

/** Decides which messages are releases for this vehicle. Those that are not change nothing. */
final class Door {
  private static final int MOST_REFUSALS = 3;

  private final Jobs jobs;
  private final Trust trust;
  private final Audit audit;
  private final Deque<Report.Entry> refusals = new ArrayDeque<>();
  private String lastSeen;
  private @Nullable Job queued;

  Door(Jobs jobs, Trust trust, Audit audit) {
    this.jobs = jobs;
    this.trust = trust;
    this.audit = audit;
    lastSeen = jobs.last().map(Job::id).orElse("");
  }

  /** Newest first. */
  List<Report.Entry> refusals() {
    return List.copyOf(refusals);
  }

  Optional<Report.Entry> queued() {
    return Optional.ofNullable(queued).map(Job::entry);
  }

  void offer(byte[] message, String vehicle) {
    String id = SignedRelease.id(message);
    boolean known =
        id.equals(lastSeen)
            || Stream.concat(jobs.last().stream(), Stream.ofNullable(queued))
                .anyMatch(job -> job.id().equals(id) && !job.state().isFinal());
    lastSeen = id;
    if (!known) {
      admit(message, vehicle, false);
    }
  }

  /** Lets in what has waited for a trial, checked afresh: keys or the id may have changed. */
  boolean admitQueued(Supplier<String> vehicle) {
    Job next = queued;
    if (next == null || jobs.onTrial().isPresent()) {
      return false;
    }
    queued = null;
    admit(next.signed(), vehicle.get(), true);
    return true;
  }

  private void admit(byte[] message, String vehicle, boolean wasQueued) {
    try {
      check(message, vehicle);
      refusals.clear();
      if (jobs.onTrial().isEmpty()) {
        jobs.take(Job.of(message, State.RECEIVING), wasQueued);
        return;
      }
      if (queued != null) {
        refusals.add(
            queued.with(State.REPLACED, "by release " + SignedRelease.id(message)).entry());
      }
      queued = Job.of(message, State.QUEUED);
    } catch (RefusedException e) {
      Report.Entry refusal = new Report.Entry(SignedRelease.id(message), State.REFUSED, e.reason());
      refusals.removeIf(earlier -> earlier.id().equals(refusal.id()));
      refusals.addFirst(refusal);
      if (refusals.size() > MOST_REFUSALS) {
        refusals.removeLast();
      }
      audit.turnedAway(refusal);
    }
  }

  private void check(byte[] message, String vehicle) throws RefusedException {
    Optional<Job> same = jobs.last().filter(job -> job.id().equals(SignedRelease.id(message)));
    if (same.isPresent()) {
      throw new RefusedException(
          "replayed: this release has already ended, as "
              + same.get().state().word().replace('_', ' '));
    }
    Release release = SignedRelease.verify(message, keys());
    if (!release.vehicles().contains(vehicle)) {
      throw new RefusedException(
          "for another vehicle: it names "
              + Names.quote(String.join(", ", release.vehicles()))
              + ", and this is "
              + Names.quote(vehicle));
    }
    long highest = Math.max(jobs.counter(), queued == null ? 0 : queued.release().counter());
    if (release.counter() <= highest) {
      throw new RefusedException(
          "replayed: its counter, "
              + release.counter()
              + ", is not above the vehicle's, "
              + highest);
    }
  }

  /** During a trial, a key from either side of it will do for a place in the queue. */
  private List<PublicKey> keys() {
    Stream<String> earlier =
        jobs.onTrial().map(Job::baseline).stream().flatMap(baseline -> baseline.keys().stream());
    return Stream.concat(
            Stream.concat(trust.keys().stream(), earlier).map(Keys::fromText),
            jobs.onTrial().stream().flatMap(job -> job.release().keys().stream()))
        .distinct()
        .toList();
  }
}
