package org.packgate.update;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.settings.Folders;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.RefusedException;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report;
import org.packgate.lib.release.Report.State;

/** Takes one release at a time to a final state, and goes on with it after a restart. */
final class Jobs {
  private static final System.Logger LOG = System.getLogger(Jobs.class.getName());
  private static final long WATCH_MILLIS = 200;
  private static final long RETRY_MILLIS = 5000;
  private static final long PROGRESS_MILLIS = 5000;
  private static final long STALL_MILLIS = 60_000;

  private final Folders folders;
  private final Path parts;
  private final Patience patience;
  private final Box box;
  private final Marks marks;
  private final Trust trust;
  private final Audit audit;
  private final Store store;
  private @Nullable Job job;
  private Report.@Nullable Entry earlier;
  private @Nullable Transfer transfer;
  private @Nullable Trial trial;
  private long receivedBytes;
  private long receivedMillis;
  private long toldMillis;

  Jobs(Folders folders, Patience patience, Box box, Marks marks, Trust trust, Audit audit) {
    this.folders = folders;
    this.patience = patience;
    this.box = box;
    this.marks = marks;
    this.trust = trust;
    this.audit = audit;
    parts = folder(folders).resolve("parts");
    store = new Store(folder(folders).resolve("release"), "PGUR");
    job = store.read(Job::read).orElse(null);
    if (job != null && job.release().counter() < marks.counter() && !job.state().isFinal()) {
      // The store has fallen back to an older generation.
      job = job.with(State.REPLACED, "a newer release has been taken");
    }
    if (job == null || job.state().isFinal()) {
      removeParts();
    }
  }

  static Path folder(Folders folders) {
    return folders.data().resolve("update");
  }

  Optional<Job> last() {
    return Optional.ofNullable(job);
  }

  Optional<Job> onTrial() {
    return last().filter(last -> last.state() == State.TRIAL);
  }

  long counter() {
    return Math.max(marks.counter(), job == null ? 0 : job.release().counter());
  }

  /** Newest first. The one before is kept if its operator may not have heard of its end. */
  List<Report.Entry> entries() {
    return Stream.concat(last().map(Job::entry).stream(), Stream.ofNullable(earlier)).toList();
  }

  /** Takes a verified release in place of the last, which must not be on trial. */
  void take(Job next, boolean wasQueued) throws RefusedException {
    try {
      store.write(next.members());
    } catch (IOException e) {
      throw new RefusedException(cannotWrite(e));
    }
    close();
    earlier = job != null && wasQueued ? job.entry() : null;
    if (job != null && !job.state().isFinal()) {
      Job replaced = job.with(State.REPLACED, "by release " + next.id());
      audit.record(replaced);
      earlier = replaced.entry();
    }
    job = next;
  }

  /** Returns when it is next due. */
  long pump(long nowMillis, @Nullable Link link, Report report) {
    Job present = job;
    if (present == null || present.state().isFinal()) {
      return Worker.NEVER;
    }
    Baseline baseline = present.baseline();
    if (present.state() == State.TRIAL && baseline != null) {
      return watch(present, baseline, nowMillis, link, report);
    }
    try {
      marks.raise(present.release().counter());
      return prepare(present, nowMillis, link);
    } catch (RefusedException e) {
      end(present.with(State.REFUSED, e.reason()));
    } catch (IOException e) {
      end(present.with(State.REFUSED, cannotWrite(e)));
    }
    return Worker.NEVER;
  }

  void close() {
    if (transfer != null) {
      transfer.close();
      transfer = null;
    }
    if (trial != null) {
      trial.close();
      trial = null;
    }
  }

  private long prepare(Job present, long nowMillis, @Nullable Link link)
      throws IOException, RefusedException {
    if (transfer == null) {
      Change.requireLifeline(present.release());
      transfer = new Transfer(present.release(), present.entry().wants(), parts, box);
      receivedBytes = -1;
      toldMillis = nowMillis;
    }
    if (!transfer.pump(link)) {
      return tellProgress(present, transfer, nowMillis, link != null && link.isUp());
    }
    Running running = box.describe();
    Vitals vitals = box.vitals();
    String obstacle =
        present.release().has(Release.Flag.PARKED) && vitals.isInUse()
            ? "until the vehicle is parked"
            : !vitals.isPresent()
                ? "until the core is back"
                : link == null || !link.isUp() ? "until the broker is reached" : "";
    if (!obstacle.isEmpty()) {
      job = present.with(State.WAITING, obstacle);
      return nowMillis + RETRY_MILLIS;
    }
    begin(
        present,
        transfer.paths(),
        Baseline.of(present.release(), running, vitals, trust, patience));
    return nowMillis;
  }

  private long tellProgress(Job present, Transfer ongoing, long nowMillis, boolean linked)
      throws IOException {
    if (ongoing.receivedBytes() != receivedBytes || !linked) {
      receivedBytes = ongoing.receivedBytes();
      receivedMillis = nowMillis;
    }
    boolean stalled = nowMillis - receivedMillis >= STALL_MILLIS;
    Report.Entry told = present.entry();
    Report.Entry now =
        new Report.Entry(
            present.id(),
            State.RECEIVING,
            stalled ? "the broker has not sent " + ongoing.awaitedTopic() : "",
            receivedBytes,
            ongoing.totalBytes(),
            ongoing.wants());
    boolean wanting = !told.wants().containsAll(now.wants());
    if (wanting
        || now.total() != told.total()
        || !now.reason().equals(told.reason())
        || (nowMillis - toldMillis >= PROGRESS_MILLIS
            && 10 * Math.abs(now.received() - told.received()) >= now.total())) {
      job = present.with(now);
      toldMillis = nowMillis;
    }
    if (wanting) {
      store.write(present.with(now).members());
    }
    return linked && !stalled ? receivedMillis + STALL_MILLIS : Worker.NEVER;
  }

  private void begin(Job present, Map<Item, Path> paths, Baseline baseline)
      throws IOException, RefusedException {
    Change change = new Change(present.id(), present.release(), paths, baseline);
    boolean swaps = !Change.needsNoSwap(present.release());
    if (swaps) {
      change.settleShadow(box, folders, parts);
    }
    Job begun = present.with(State.TRIAL, "").with(baseline);
    // The check runs the release's code. If that ends the process, the next start must not try
    // again.
    store.write(begun.members());
    job = begun;
    if (swaps) {
      change.order(box, "check");
      audit.record(begun);
      change.order(box, "begin");
    }
  }

  private long watch(
      Job present, Baseline baseline, long nowMillis, @Nullable Link link, Report report) {
    if (trial == null) {
      trial = new Trial(present.id(), present.release(), baseline, box, trust);
    }
    Optional<Report.Entry> outcome =
        Change.needsNoSwap(present.release())
            ? Optional.of(present.with(State.COMMITTED, "").entry())
            : trial.pump(nowMillis, link, report);
    if (outcome.isEmpty()) {
      return nowMillis + WATCH_MILLIS;
    }
    try {
      if (outcome.get().state() == State.COMMITTED) {
        trust.commit(present.release(), baseline);
      }
    } catch (IOException e) {
      job = present.with(State.TRIAL, "its keys are not in force yet: " + cannotWrite(e));
      return nowMillis + STALL_MILLIS;
    }
    end(present.with(outcome.get()));
    return Worker.NEVER;
  }

  private void end(Job ended) {
    close();
    job = ended;
    removeParts();
    audit.record(ended);
    try {
      store.write(ended.members());
    } catch (IOException e) {
      LOG.log(System.Logger.Level.WARNING, cannotWrite(e));
    }
  }

  private void removeParts() {
    try {
      Transfer.clear(parts, Set.of());
    } catch (IOException e) {
      LOG.log(System.Logger.Level.WARNING, cannotWrite(e));
    }
  }

  private static String cannotWrite(IOException e) {
    return "the vehicle cannot write to its disk: " + e.getMessage();
  }
}
