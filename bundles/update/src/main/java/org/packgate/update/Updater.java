package org.packgate.update;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.link.Uplink;
import org.packgate.api.settings.Folders;
import org.packgate.lib.release.Report;

/** The updater without its thread. Anyone may tell it of events; one thread calls {@link #pump}. */
final class Updater {
  private static final int MOST_UNREAD = 8;
  private static final int SHOWN_AUDIT_ENTRIES = 10;
  private static final long RETRY_MILLIS = 1000;
  private static final long SETTLE_MILLIS = 30_000;

  private final Box box;
  private final Runnable wake;
  private final Trust trust;
  private final Audit audit;
  private final Jobs jobs;
  private final Door door;
  private final Reporter reporter;
  private final BlockingQueue<byte[]> unread = new ArrayBlockingQueue<>(MOST_UNREAD);
  private final AtomicBoolean asked = new AtomicBoolean();
  private final AtomicBoolean stale = new AtomicBoolean(true);
  private List<String> fingerprints;
  private long stockDueMillis = Worker.NEVER;
  private volatile @Nullable Link link;
  private volatile Map<String, Object> status = Map.of();
  private volatile List<String> warnings = List.of();

  /** Takes the key file's name, which may be empty, and what has {@link #pump} called soon. */
  Updater(Folders folders, String keyFile, Patience patience, Box box, Runnable wake) {
    this.box = box;
    this.wake = wake;
    Path folder = Jobs.folder(folders);
    Marks marks = new Marks(folder.resolve("marks"));
    trust =
        new Trust(
            () -> keyFile.isEmpty() ? Optional.empty() : Optional.of(folders.configured(keyFile)),
            folder,
            marks);
    audit = new Audit(folder);
    jobs = new Jobs(folders, patience, box, marks, trust, audit);
    door = new Door(jobs, trust, audit);
    reporter = new Reporter(box);
    fingerprints =
        Trust.fingerprints(
            jobs.onTrial().map(Job::baseline).map(Baseline::keys).orElseGet(trust::keys));
    show();
  }

  /** An empty message only clears the broker's copy. In a flood the newest are kept. */
  void received(byte[] message) {
    while (message.length > 0 && !unread.offer(message)) {
      unread.poll();
    }
    wake.run();
  }

  void asked() {
    asked.set(true);
    wake.run();
  }

  void connected(Uplink uplink) {
    link = new Link(uplink, wake);
    bundlesChanged();
  }

  void bundlesChanged() {
    stale.set(true);
    wake.run();
  }

  Map<String, Object> status() {
    return status;
  }

  List<String> warnings() {
    return warnings;
  }

  /** Does what can be done now, and returns when it is next due. */
  long pump(long nowMillis) {
    Link present = link;
    long due = read() ? Worker.NEVER : nowMillis + RETRY_MILLIS;
    boolean wasOnTrial = jobs.onTrial().isPresent();
    due = Math.min(due, jobs.pump(nowMillis, present, reporter.report(jobs.counter(), releases())));
    if (wasOnTrial && jobs.onTrial().isEmpty()) {
      stale.set(true);
    }
    if (jobs.onTrial().isEmpty() && present != null) {
      due = Math.min(due, takeStock(nowMillis));
    }
    if (door.admitQueued(() -> box.vitals().id())) {
      due = nowMillis;
    }
    if (asked.getAndSet(false)) {
      reporter.asked();
    }
    show();
    return Math.min(
        due, reporter.pump(nowMillis, present, jobs.counter(), releases(), door.refusals()));
  }

  void close() {
    jobs.close();
    audit.save();
  }

  /** Returns false if messages must wait, because the core is away and with it the pack's id. */
  private boolean read() {
    String vehicle = unread.isEmpty() ? "" : box.vitals().id();
    for (int i = 0; i < MOST_UNREAD && !vehicle.isEmpty(); i++) {
      byte[] message = unread.poll();
      if (message != null) {
        door.offer(message, vehicle);
        stale.set(true);
      }
    }
    return unread.isEmpty();
  }

  /** Looks again a while later, since a local install commits after its last bundle event. */
  private long takeStock(long nowMillis) {
    boolean news = stale.getAndSet(false);
    if (news || nowMillis >= stockDueMillis) {
      stockDueMillis = nowMillis + RETRY_MILLIS;
      Running running = box.describe();
      if (!running.isOnTrial()) {
        fingerprints = Trust.fingerprints(trust.keys());
        reporter.running(running.inventory(fingerprints));
        stockDueMillis = news ? nowMillis + SETTLE_MILLIS : Worker.NEVER;
      }
    }
    return stockDueMillis;
  }

  private List<Report.Entry> releases() {
    return Stream.concat(door.queued().stream(), jobs.entries().stream()).toList();
  }

  private void show() {
    Map<String, Object> section = new LinkedHashMap<>();
    section.put("state", jobs.last().map(job -> job.state().word()).orElse("none"));
    jobs.last()
        .ifPresent(
            job -> {
              section.put("release", job.id());
              section.put("reason", job.entry().reason());
              section.put("changes", job.summary());
              if (job.entry().total() > 0) {
                section.put("received_bytes", job.entry().received());
                section.put("total_bytes", job.entry().total());
              }
            });
    section.put("counter", jobs.counter());
    section.put("keys", fingerprints);
    section.put("audit", audit.recent(SHOWN_AUDIT_ENTRIES));
    status = Collections.unmodifiableMap(section);
    warnings =
        fingerprints.isEmpty()
            ? List.of("no release can be taken, as no key is trusted: " + trust.problem())
            : List.of();
  }
}
