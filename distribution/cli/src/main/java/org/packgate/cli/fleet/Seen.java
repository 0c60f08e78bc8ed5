package org.packgate.cli.fleet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;

/**
 * The numbers that one vehicle has used, as ranges.
 *
 * <p>A vehicle whose data folder was wiped uses its numbers again. It meets an old range at its
 * start, so each range keeps a hash of its first records, and the times that it spans. A record
 * that contradicts either is new, and all that was seen before it is forgotten.
 */
final class Seen {
  static final int MOST_RANGES = 128;
  private static final int HASHED_RECORDS = 16;

  /** The two formats round time differently. */
  private static final double SLACK_SECONDS = 0.011;

  enum Verdict {
    NEW,
    DUPLICATE,
    STARTED_OVER
  }

  /** The newest first. */
  private final Deque<Range> ranges = new ArrayDeque<>(2);

  Verdict add(long number, Report report) {
    Range before = null;
    for (Range range : ranges) {
      if (number >= range.first && number <= range.last) {
        if (range.couldHold(number, report)) {
          return Verdict.DUPLICATE;
        }
        ranges.clear();
        add(number, report);
        return Verdict.STARTED_OVER;
      }
      if (range.last == number - 1 && range.dated == report.isDated()) {
        before = range;
      }
    }
    if (before == null) {
      before = new Range(number, report.isDated());
      ranges.addFirst(before);
      if (ranges.size() > MOST_RANGES) {
        ranges.removeLast();
      }
    }
    before.extend(number, report);
    return Verdict.NEW;
  }

  private static final class Range {
    private final long first;
    private final boolean dated;
    private final int[] hashes = new int[HASHED_RECORDS];
    private long last;
    private double earliestSeconds = Double.POSITIVE_INFINITY;
    private double latestSeconds = Double.NEGATIVE_INFINITY;

    Range(long first, boolean dated) {
      this.first = first;
      this.dated = dated;
    }

    void extend(long number, Report report) {
      last = number;
      earliestSeconds = Math.min(earliestSeconds, report.seconds());
      latestSeconds = Math.max(latestSeconds, report.seconds());
      if (number - first < HASHED_RECORDS) {
        hashes[(int) (number - first)] = hash(report);
      }
    }

    boolean couldHold(long number, Report report) {
      double seconds = report.seconds();
      if (dated == report.isDated()
          && (seconds < earliestSeconds - SLACK_SECONDS
              || seconds > latestSeconds + SLACK_SECONDS)) {
        return false;
      }
      return number - first >= HASHED_RECORDS || hashes[(int) (number - first)] == hash(report);
    }

    /** Leaves out the time, since a record may be sent again once its right time is known. */
    private static int hash(Report report) {
      Map<String, Object> values = new TreeMap<>(report.fields());
      values.remove("time");
      values.remove("clock");
      return values.toString().hashCode();
    }
  }
}
