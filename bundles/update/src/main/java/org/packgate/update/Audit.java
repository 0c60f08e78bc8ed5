package org.packgate.update;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.packgate.lib.release.Report;

/**
 * What was done with each release, oldest first. Messages that were turned away have a small share
 * of their own and never cause a write, so a stranger can neither flush the log nor wear the flash.
 */
final class Audit {
  static final int MOST_ENTRIES = 200;
  static final int MOST_TURNED_AWAY = 20;
  private static final System.Logger LOG = System.getLogger(Audit.class.getName());
  private static final String TURNED_AWAY = "turned_away";

  private final Store store;
  private final List<Map<?, ?>> entries = new ArrayList<>();
  private boolean unsaved;

  Audit(Path folder) {
    store = new Store(folder.resolve("audit"), "PGUA");
    store
        .read(json -> json.objects("entries"))
        .orElse(List.of())
        .forEach(entry -> entries.add(entry.members()));
  }

  void record(Job job) {
    Map<String, Object> entry = entry(job.entry(), job.entry().state().word());
    entry.putAll(
        Map.of("counter", job.release().counter(), "key", job.signer(), "changes", job.summary()));
    add(entry);
    LOG.log(
        System.Logger.Level.INFO,
        "release "
            + job.id()
            + ": "
            + job.entry().state().word().replace('_', ' ')
            + (job.entry().reason().isEmpty() ? "" : ": " + job.entry().reason()));
    save();
  }

  void turnedAway(Report.Entry refusal) {
    List<Map<?, ?>> earlier =
        entries.stream().filter(entry -> TURNED_AWAY.equals(entry.get("state"))).toList();
    if (earlier.stream().noneMatch(entry -> refusal.id().equals(entry.get("release")))) {
      if (earlier.size() >= MOST_TURNED_AWAY) {
        entries.remove(earlier.get(0));
      }
      add(entry(refusal, TURNED_AWAY));
    }
  }

  List<Map<?, ?>> recent(int count) {
    return List.copyOf(entries.subList(Math.max(0, entries.size() - count), entries.size()));
  }

  void save() {
    try {
      if (unsaved) {
        store.write(Map.of("entries", entries));
        unsaved = false;
      }
    } catch (IOException e) {
      LOG.log(System.Logger.Level.WARNING, "the audit log cannot be written: " + e.getMessage());
    }
  }

  private void add(Map<String, Object> entry) {
    entries.add(entry);
    if (entries.size() > MOST_ENTRIES) {
      entries.remove(0);
    }
    unsaved = true;
  }

  private static Map<String, Object> entry(Report.Entry news, String state) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("time", System.currentTimeMillis() / 1000);
    entry.put("release", news.id());
    entry.put("state", state);
    entry.put("reason", news.reason());
    return entry;
  }
}
