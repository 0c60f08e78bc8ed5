package org.packgate.lib.can;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Streams the data frames of a recording, whose format is told from its first lines. */
public final class CanLog implements Closeable {
  public static final String FORMATS =
      "candump, SavvyCAN or GVRET CSV, CRTD, PCAN trc, Vector asc and tab-separated Leaf logs";

  private static final List<Supplier<LogFormat>> KNOWN =
      List.of(
          TableFormat::new, CandumpFormat::new, CrtdFormat::new, TrcFormat::new, AscFormat::new);
  private static final int HEAD_LINES = 500;
  private static final int MOST_WARNINGS = 20;

  /** What the time column holds. */
  private enum Clock {
    TIME,
    STEPS,
    NONE
  }

  private final Path file;
  private final Consumer<String> warnings;
  private final LogLines lines;
  private final LogFormat format;
  private final Clock clock;
  private long number = 1;
  private long damaged;
  private long summedMicros;
  private boolean finished;

  /** Opens a log. Damaged lines are skipped and counted, and the first of them give warnings. */
  public CanLog(Path file, Consumer<String> warnings) throws IOException {
    this.file = file;
    this.warnings = warnings;
    lines = new LogLines(file);
    try {
      List<String> head = lines.head(HEAD_LINES);
      Supplier<LogFormat> best = KNOWN.get(0);
      List<Long> times = List.of();
      for (int i = 0; i < KNOWN.size() && times.size() < head.size(); i++) {
        List<Long> read = times(KNOWN.get(i).get(), head);
        if (read.size() > times.size()) {
          best = KNOWN.get(i);
          times = read;
        }
      }
      if (times.isEmpty()) {
        throw new IOException(
            file
                + ": has no CAN frame in its first "
                + HEAD_LINES
                + " lines; the formats are "
                + FORMATS);
      }
      format = best.get();
      clock = clockOf(times, format instanceof CandumpFormat);
    } catch (IOException e) {
      lines.close();
      throw e;
    }
  }

  private static List<Long> times(LogFormat format, List<String> head) {
    List<Long> times = new ArrayList<>();
    Frame frame = new Frame();
    for (String line : head) {
      try {
        if (!line.isBlank() && format.parse(line.strip(), frame)) {
          times.add(frame.micros());
        }
      } catch (BadLineException expected) {
        // Another format's line.
      }
    }
    return times;
  }

  private static Clock clockOf(List<Long> times, boolean candump) {
    int counted = 0;
    int behind = 0;
    long highest = times.get(0);
    for (int i = 1; i < times.size(); i++) {
      long step = times.get(i) - times.get(i - 1);
      counted += step == 1 ? 1 : 0;
      behind += times.get(i) < highest ? 1 : 0;
      highest = Math.max(highest, times.get(i));
    }
    // No bus carries a frame each microsecond, so such a column counts frames.
    if (times.get(0) == Frame.NO_TIME || 2 * counted > times.size()) {
      return Clock.NONE;
    }
    // "candump -td" writes the time since the frame before, from zero.
    return candump && times.get(0) == 0 && 2 * behind > times.size() ? Clock.STEPS : Clock.TIME;
  }

  /** Whether its frames have times; if not, each has {@link Frame#NO_TIME}. */
  public boolean hasClock() {
    return clock != Clock.NONE;
  }

  /** Fills the frame with the next one, or returns false at the end. */
  public boolean next(Frame frame) throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      boolean found = parse(line, frame);
      number++;
      if (found) {
        return true;
      }
    }
    if (lines.wasCut() && !finished) {
      skip("the gzip data is damaged from here on");
    }
    finished = true;
    return false;
  }

  private boolean parse(String line, Frame frame) {
    try {
      if (line.length() >= LogLines.LONGEST) {
        throw new BadLineException("it has over " + LogLines.LONGEST + " characters");
      }
      if (line.isBlank() || !format.parse(line.strip(), frame)) {
        return false;
      }
      if (hasClock() && frame.micros() == Frame.NO_TIME) {
        throw new BadLineException("it has no time");
      }
    } catch (BadLineException e) {
      skip(e.getMessage() + "; the line is skipped");
      return false;
    }
    if (clock != Clock.TIME) {
      summedMicros += frame.micros();
      frame.seen(frame.bus(), clock == Clock.STEPS ? summedMicros : Frame.NO_TIME);
    }
    return true;
  }

  private void skip(String cause) {
    if (++damaged <= MOST_WARNINGS) {
      warnings.accept(
          file
              + ":"
              + number
              + ": "
              + cause
              + (damaged == MOST_WARNINGS ? " (further ones are only counted)" : ""));
    }
  }

  /** The lines skipped so far. */
  public long damagedLines() {
    return damaged;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
