package org.packgate.launcher;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Limits what is logged in an hour. Lines that differ only in their numbers are of one kind. */
final class LogCap {
  static final int MOST_OF_A_KIND = 30;
  static final int MOST_LINES = 600;
  private static final int LONGEST_LINE = 2000;
  private static final long HOUR_NANOS = TimeUnit.HOURS.toNanos(1);
  private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*");
  private final LongSupplier nanoClock;
  private final Map<Integer, Integer> kinds = new HashMap<>();
  private long hourStart;
  private int written;
  private long leftOut;

  LogCap(LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
    hourStart = nanoClock.getAsLong();
  }

  /** The line as it is to be written, with a note where others are left out; null to drop it. */
  synchronized @Nullable String admit(String message) {
    String line =
        message.length() > LONGEST_LINE ? message.substring(0, LONGEST_LINE) + "..." : message;
    int kind = NUMBER.matcher(line).replaceAll("0").hashCode();
    if (nanoClock.getAsLong() - hourStart >= HOUR_NANOS) {
      line += leftOut == 0 ? "" : " (" + leftOut + " earlier lines were left out)";
      hourStart = nanoClock.getAsLong();
      kinds.clear();
      written = 0;
      leftOut = 0;
    }
    int alike = kinds.getOrDefault(kind, 0) + 1;
    if (written == MOST_LINES || alike > MOST_OF_A_KIND) {
      leftOut++;
      return null;
    }
    kinds.put(kind, alike);
    written++;
    if (written == MOST_LINES) {
      return line + " (all further lines are left out for up to an hour)";
    }
    return alike == MOST_OF_A_KIND
        ? line + " (more like this are left out for up to an hour)"
        : line;
  }
}
