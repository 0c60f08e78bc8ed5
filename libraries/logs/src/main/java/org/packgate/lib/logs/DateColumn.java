package org.packgate.lib.logs;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A column of dates, perhaps with the time of day in another, and the order of day and month. */
final class DateColumn {
  /** Rows this close under one order, and not under the other, have only passed midnight. */
  private static final double MIDNIGHT_SECONDS = 3600;

  private final Column date;
  private final @Nullable Column timeOfDay;
  private @Nullable Boolean dayFirst;
  private boolean labelInDoubt;
  private boolean stepsInDoubt;
  private double lastDayFirst = Double.NaN;
  private double lastMonthFirst = Double.NaN;

  /** Looks through as many rows as it may for one that shows the order. */
  DateColumn(Layout layout, Column date, @Nullable Column timeOfDay, long mostRows)
      throws IOException {
    this.date = date;
    this.timeOfDay = timeOfDay;
    dayFirst = layout.options().dayFirst().orElse(null);
    if (dayFirst == null) {
      layout.survey(mostRows, this::staysOpen);
      if (dayFirst != null
          && layout.head(date).stream().anyMatch(text -> text.matches("\\d\\d?[-/]\\d.*"))) {
        layout.conclude(
            "the dates of "
                + date.quoted()
                + " show that the "
                + (dayFirst ? "day" : "month")
                + " comes first");
      }
    }
  }

  private boolean staysOpen(TableReader row) {
    String text = text(row);
    double asDay = Times.date(text, true);
    double asMonth = Times.date(text, false);
    if (Double.isNaN(asDay) != Double.isNaN(asMonth)) {
      dayFirst = Double.isNaN(asMonth);
    } else if (!Double.isNaN(asDay)) {
      double dayStep = Math.abs(asDay - lastDayFirst);
      double monthStep = Math.abs(asMonth - lastMonthFirst);
      labelInDoubt |= asDay != asMonth;
      if (Math.abs(dayStep - monthStep) > 1) {
        stepsInDoubt = true;
        if (Math.min(dayStep, monthStep) < MIDNIGHT_SECONDS) {
          dayFirst = dayStep < monthStep;
        }
      }
      lastDayFirst = asDay;
      lastMonthFirst = asMonth;
    }
    return dayFirst == null
        && !(Character.isDigit(text.isEmpty() ? ' ' : text.charAt(0)) && text.matches("\\d{4}-.*"));
  }

  /** Refuses dates whose distances depend on an order that nothing shows. */
  DateColumn requireSureSteps(Layout layout) throws IOException {
    if (dayFirst == null && stepsInDoubt) {
      throw layout.refusal(
          "the dates of "
              + date.quoted()
              + " could have the day or the month first; say which with --date-order dmy or --date-order mdy");
    }
    return this;
  }

  /** Seconds whose differences are right, once {@link #requireSureSteps} has passed. */
  double seconds(TableReader row) {
    return Times.date(text(row), dayFirst == null || dayFirst);
  }

  /** Unix seconds, or NaN if they depend on an order that nothing shows. */
  double label(TableReader row) {
    if (dayFirst != null) {
      return seconds(row);
    }
    double seconds = labelInDoubt ? Double.NaN : seconds(row);
    return seconds == Times.date(text(row), false) ? seconds : Double.NaN;
  }

  private String text(TableReader row) {
    return row.text(date.index()) + (timeOfDay == null ? "" : " " + row.text(timeOfDay.index()));
  }
}
