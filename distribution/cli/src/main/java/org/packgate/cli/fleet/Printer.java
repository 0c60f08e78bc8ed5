package org.packgate.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prints each report once, and has a message acknowledged only when all its lines are out. */
final class Printer implements Reports.Reader {
  private final Duplicates duplicates = new Duplicates();
  private final Lines lines;
  private final OutputStream out;
  private final long mostLines;
  private final Consumer<String> notices;
  private final AtomicLong printed = new AtomicLong();
  private final AtomicLong dropped = new AtomicLong();
  private volatile @Nullable IOException failure;

  Printer(Lines lines, OutputStream out, long mostLines, Consumer<String> notices) {
    this.lines = lines;
    this.out = out;
    this.mostLines = mostLines;
    this.notices = notices;
  }

  @Override
  public boolean read(String id, Kind kind, List<Report> reports, boolean retained) {
    if (isDone()) {
      return false;
    }
    StringBuilder text = new StringBuilder();
    long room = mostLines - printed.get();
    int count = 0;
    int taken = 0;
    try {
      for (; taken < reports.size() && count < room; taken++) {
        String line = isNew(reports.get(taken)) ? lines.of(reports.get(taken)) : "";
        if (!line.isEmpty()) {
          text.append(line).append('\n');
          count++;
        }
      }
      out.write(text.toString().getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      failure = e;
      return false;
    }
    printed.addAndGet(count);
    return taken == reports.size();
  }

  private boolean isNew(Report report) {
    Seen.Verdict verdict = duplicates.add(report);
    if (verdict == Seen.Verdict.STARTED_OVER) {
      notices.accept(
          Printable.of(report.id())
              + " numbers its "
              + report.kind()
              + " anew, from "
              + report.number().orElseThrow());
    } else if (verdict == Seen.Verdict.DUPLICATE) {
      dropped.incrementAndGet();
    }
    return verdict != Seen.Verdict.DUPLICATE;
  }

  boolean isDone() {
    return failure != null || printed.get() >= mostLines;
  }

  void check() throws IOException {
    IOException cause = failure;
    if (cause != null) {
      throw new IOException("the output is closed or full (" + cause.getMessage() + ")", cause);
    }
  }

  String summary() {
    return "lines printed: " + printed + ", duplicates dropped: " + dropped;
  }
}
