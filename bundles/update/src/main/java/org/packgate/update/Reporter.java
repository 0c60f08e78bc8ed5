package org.packgate.update;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.release.Inventory;
import org.packgate.lib.release.Json;
import org.packgate.lib.release.Report;
import org.packgate.lib.release.UpdateTopics;

/** Keeps the broker's copies of the report, the inventory and the shadow's differences true. */
final class Reporter {
  private static final long RETRY_MILLIS = 5000;
  private static final long SHADOW_MILLIS = 60_000;

  /** For this long an operator may be waiting for the news, so each connection repeats it. */
  private static final long FRESH_MILLIS = 600_000;

  private final Box box;
  private final Retained report = new Retained(UpdateTopics.REPORT);
  private final Retained changes = new Retained(UpdateTopics.INVENTORY);
  private final Retained base = new Retained(UpdateTopics.INVENTORY_BASE);
  private final Retained shadow = new Retained(UpdateTopics.SHADOW);
  private final Allowance refusals = new Allowance(20);
  private final Allowance answers = new Allowance(5);
  private @Nullable Link known;
  private @Nullable Inventory first;
  private @Nullable Inventory present;
  private String address = "";
  private List<Report.Entry> toldRefusals = List.of();
  private List<Report.Entry> toldReleases = List.of();
  private long freshUntilMillis = Long.MIN_VALUE;
  private long shadowDueMillis = Long.MIN_VALUE;
  private byte @Nullable [] differences;
  private boolean asked;

  Reporter(Box box) {
    this.box = box;
  }

  void asked() {
    asked = true;
  }

  /** Takes what runs outside any trial. */
  void running(Inventory inventory) {
    if (present == null || !present.shadow().equals(inventory.shadow())) {
      shadowDueMillis = Long.MIN_VALUE;
    }
    present = inventory;
    if (first == null) {
      first = inventory;
    }
  }

  /**
   * With the refusals that the allowance has let through. A refusal is the newer news of its id.
   */
  Report report(long counter, List<Report.Entry> releases) {
    Map<String, Report.Entry> entries = new LinkedHashMap<>();
    Stream.concat(toldRefusals.stream(), releases.stream())
        .forEach(entry -> entries.putIfAbsent(entry.id(), entry));
    return new Report(counter, List.copyOf(entries.values()));
  }

  /** Returns when it is next due. */
  long pump(
      long nowMillis,
      @Nullable Link link,
      long counter,
      List<Report.Entry> releases,
      List<Report.Entry> refused) {
    if (link == null || !link.isUp()) {
      return Worker.NEVER;
    }
    if (!releases.equals(toldReleases)
        || refused.isEmpty()
        || (!refused.equals(toldRefusals) && refusals.take(nowMillis))) {
      toldRefusals = refused;
    }
    if (!releases.equals(toldReleases)) {
      freshUntilMillis = nowMillis + FRESH_MILLIS;
    }
    toldReleases = releases;
    forgetWhatMayBeLost(nowMillis, link);
    // The inventory goes first, so that whoever hears of a commit already has the new hashes.
    boolean taken =
        first == null
            || present == null
            || (base.keep(link, first.writeBase())
                && changes.keep(link, present.writeChanges(first)));
    taken &= report.keep(link, report(counter, releases).write());
    long due = compare(nowMillis);
    taken &= differences == null || shadow.keep(link, differences);
    return LongStream.of(
            due,
            taken ? due : nowMillis + RETRY_MILLIS,
            asked ? answers.dueMillis() : due,
            refused.equals(toldRefusals) ? due : refusals.dueMillis())
        .min()
        .orElse(due);
  }

  @SuppressWarnings("ReferenceEquality")
  private void forgetWhatMayBeLost(long nowMillis, Link link) {
    boolean all = asked && answers.take(nowMillis);
    if (link != known) {
      known = link;
      String now = box.vitals().address();
      all |= !now.equals(address);
      address = now;
      changes.forget();
      if (nowMillis < freshUntilMillis) {
        report.forget();
      }
    }
    if (all) {
      asked = false;
      first = present;
      List.of(report, changes, base).forEach(Retained::forget);
    }
  }

  /** Renews the shadow's differences while the vehicle is in use, or if the shadow has failed. */
  private long compare(long nowMillis) {
    if (present == null || present.shadow().isEmpty()) {
      differences = differences == null ? null : new byte[0];
      return Worker.NEVER;
    }
    if (nowMillis >= shadowDueMillis) {
      Vitals vitals = box.vitals();
      Map<String, Object> members = new TreeMap<>();
      vitals
          .shadow()
          .members()
          .forEach(
              (key, value) -> {
                if (value != null) {
                  members.put(
                      String.valueOf(key),
                      value instanceof Double share
                          ? (Object) (Math.rint(1e5 * share) / 1e5)
                          : value);
                }
              });
      if (vitals.isInUse() || shadowDueMillis == Long.MIN_VALUE || members.containsKey("failure")) {
        present.shadow().values().forEach(jar -> members.put("sha256", jar.sha256()));
        differences = Json.write(members);
      }
      shadowDueMillis = nowMillis + SHADOW_MILLIS;
    }
    return shadowDueMillis;
  }
}
