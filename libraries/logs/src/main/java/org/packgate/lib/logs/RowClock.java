package org.packgate.lib.logs;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives each row its time, from numbers, durations, times of day, dates or the time in a step. */
final class RowClock {
  private static final long SURVEYED_ROWS = 100_000;
  private static final long LABEL_ROWS = 1000;

  /** Unix seconds from 2001 to 2286; a thousand times as much are milliseconds. */
  private static final double EARLIEST_UNIX = 1e9;

  private static final double LATEST_UNIX = 1e10;

  /** A time without a unit is not in seconds if the dates run this much faster or slower. */
  private static final double WRONG_UNIT_RATIO = 30;

  private Column column;
  private @Nullable DateColumn dates;
  private @Nullable DateColumn labelDates;
  private @Nullable Column unix;
  private boolean duration;
  private double leadSeconds = Double.NaN;
  private double origin = Double.NaN;
  private double last = Double.NaN;
  private double carried;

  RowClock(Layout layout) throws IOException {
    List<Column> best = layout.best(Role.TIME);
    List<Column> calendar = layout.best(Role.DATE);
    Column day =
        calendar.stream()
            .filter(each -> mostly(layout, each, Times::isDate))
            .findFirst()
            .orElse(null);
    boolean dayAlone = day != null && !mostly(layout, day, text -> text.contains(":"));
    // A date and a time of day, named alike, are two halves of one time.
    List<Column> clocks = best.stream().filter(each -> isClock(layout, each)).toList();
    column =
        dayAlone && best.size() == 2 && clocks.size() == 1
            ? clocks.get(0)
            : layout.required(Role.TIME);
    if (day != null
        && !dayAlone
        && column.rank() == Role.BARE_TIME
        && !mostly(layout, column, Times::isDate)
        && restarts(layout)) {
      layout.conclude(
          column.quoted()
              + " starts again with each step, so the time is taken from "
              + day.quoted());
      column = day;
    }
    if (mostly(layout, column, Times::isDate)) {
      if (!mostly(layout, column, text -> text.contains(":"))) {
        throw layout.refusal(
            column.quoted()
                + " has dates without a time of day; name the time with --column time=NAME");
      }
      dates = new DateColumn(layout, column, null, Long.MAX_VALUE).requireSureSteps(layout);
    } else if (day != null
        && dayAlone
        && column.rank() != 0
        && column.rank() != Role.STEP_TIME
        && isClock(layout, column)
        && staysWithinADay(layout)) {
      dates = new DateColumn(layout, day, column, Long.MAX_VALUE).requireSureSteps(layout);
    } else {
      settleForm(layout);
      if (day != null && !dayAlone && !layout.isBdf()) {
        labelDates = new DateColumn(layout, day, null, LABEL_ROWS);
        checkAgainst(layout, day);
      }
      unix =
          calendar.stream()
              .map(each -> asUnix(layout, each))
              .flatMap(Optional::stream)
              .findFirst()
              .orElse(null);
    }
  }

  private static boolean mostly(Layout layout, Column column, Predicate<String> form) {
    List<String> head = layout.head(column);
    return 2 * head.stream().filter(form).count() > head.size();
  }

  private static boolean isClock(Layout layout, Column column) {
    return mostly(layout, column, text -> !Double.isNaN(Times.duration(text, 1)));
  }

  private boolean staysWithinADay(Layout layout) {
    return mostly(layout, column, text -> Times.duration(text, 3600) < Times.DAY_SECONDS);
  }

  private boolean restarts(Layout layout) throws IOException {
    double[] before = {Double.NaN};
    boolean[] fell = {false};
    layout.survey(
        SURVEYED_ROWS,
        row -> {
          double now = row.number(column.index());
          now = Double.isNaN(now) ? Times.duration(row.text(column.index()), 60) : now;
          fell[0] = now < before[0];
          before[0] = now;
          return !fell[0];
        });
    return fell[0];
  }

  /** The column with its unit, if its numbers are Unix times. */
  static Optional<Column> asUnix(Layout layout, Column column) {
    if (column.unit() != null && column.unit().times() > 1) {
      // Days count from a spreadsheet's origin, not from 1970.
      return Optional.empty();
    }
    if (column.unit() != null) {
      return layout.isBdf() || column.unit().toBase(layout.typical(column)) >= EARLIEST_UNIX
          ? Optional.of(column)
          : Optional.empty();
    }
    double typical = layout.typical(column);
    return Unit.TIME.stream()
        .filter(
            unit ->
                unit.times() == 1
                    && unit.toBase(typical) >= EARLIEST_UNIX
                    && unit.toBase(typical) < LATEST_UNIX)
        .findFirst()
        .map(column::in);
  }

  private void settleForm(Layout layout) throws IOException {
    duration = isClock(layout, column);
    Unit unit = column.unit();
    if (duration) {
      leadSeconds = Unit.HOUR.equals(unit) ? 3600 : Unit.MINUTE.equals(unit) ? 60 : Double.NaN;
      if (mostly(layout, column, text -> Double.isNaN(Times.duration(text, leadSeconds)))) {
        throw layout.refusal(
            column.quoted()
                + " could be h:mm or mm:ss; say which with --unit time=h or --unit time=min");
      }
    } else if (unit == null) {
      column = asUnix(layout, column).orElse(column);
      double typical = layout.typical(column);
      if (column.unit() == null
          && Role.DATE.match(column.name()).isPresent()
          && Times.isSpreadsheetDay(typical)) {
        throw layout.refusal(
            column.quoted()
                + " could be seconds or a spreadsheet's days; say which with --unit time=s or --unit time=d");
      }
    }
    if (column.rank() == Role.STEP_TIME) {
      layout.conclude(
          "there is only the step's time, "
              + column.quoted()
              + ", so the steps are joined end to end");
    }
  }

  private void checkAgainst(Layout layout, Column day) throws IOException {
    if (duration || column.unit() != null) {
      return;
    }
    double[] times = layout.headNumbers(column).toArray();
    double[] wall =
        layout.head(day).stream()
            .mapToDouble(text -> Times.duration(text.replaceFirst("^\\S+?[ T]+", ""), 3600))
            .toArray();
    double[] ratios =
        IntStream.range(1, Math.min(times.length, wall.length))
            .filter(i -> wall[i] - wall[i - 1] > 1 && times[i] > times[i - 1])
            .mapToDouble(i -> (wall[i] - wall[i - 1]) / (times[i] - times[i - 1]))
            .sorted()
            .toArray();
    if (2 * ratios.length >= wall.length
        && ratios.length > 0
        && Math.abs(Math.log(ratios[ratios.length / 2])) > Math.log(WRONG_UNIT_RATIO)) {
      throw layout.refusal(
          column.quoted()
              + " has no unit, and "
              + day.quoted()
              + " shows that it is not seconds; give it with --unit time=UNIT");
    }
  }

  Column column() {
    return column;
  }

  boolean isDated() {
    return dates != null;
  }

  String form() {
    Unit unit = column.unit();
    return dates != null
        ? "dates, counted from the first row"
        : duration ? "h:mm:ss" : unit == null ? "no unit, taken as s" : unit.symbol();
  }

  /** The row's time, or NaN. Ask once for each row, in order. */
  double seconds(TableReader row) {
    if (dates != null) {
      double seconds = dates.seconds(row);
      origin = Double.isNaN(origin) ? seconds : origin;
      // A double holds Unix time to a quarter of a microsecond.
      return Math.rint((seconds - origin) * 1e6) / 1e6;
    }
    double seconds =
        duration ? Times.duration(row.text(column.index()), leadSeconds) : column.read(row);
    if (seconds < last) {
      if (column.rank() == Role.STEP_TIME) {
        carried += last;
      } else if (duration
          && last < Times.DAY_SECONDS
          && last - seconds > Times.DAY_SECONDS - 3600) {
        carried += Times.DAY_SECONDS;
      }
    }
    if (!Double.isFinite(seconds + carried)) {
      return Double.NaN;
    }
    last = seconds;
    return seconds + carried;
  }

  /** The row's wall time, or NaN. */
  double unixSeconds(TableReader row) {
    DateColumn source = dates != null ? dates : labelDates;
    return unix != null ? unix.read(row) : source == null ? Double.NaN : source.label(row);
  }

  String whyNoTime(TableReader row) {
    String why = row.whyNoNumber(column.index());
    return dates != null || duration ? why.replaceFirst("a number$", "a time") : why;
  }
}
