package org.packgate.lib.logs;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads durations and dates as seconds. What is neither gives NaN. */
final class Times {
  static final double DAY_SECONDS = 86_400;

  private static final Pattern DURATION =
      Pattern.compile(
          "(?i)(?:(\\d{1,5})(?: ?d(?:ays?)?,? *|[-. ]|:(?=\\d+:\\d+:)))?(\\d{1,7}):(\\d\\d?)(?::(\\d\\d?))?([.,]\\d{1,9})? ?([ap]m)?");
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(?:(\\d{1,4}|[a-z]{3,9})([-/. ]) ?(\\d\\d?|[a-zä]{3,9})[-/., ] ?(\\d{1,4}))(?:(?:T|,? +|_)(\\d\\d?:[\\d:.,]{2,16}(?: ?[ap]m)?) ?(?:Z|UTC|GMT|([+-])(\\d\\d):?(\\d\\d)?)?)?");
  private static final Pattern COLON_MILLIS = Pattern.compile("(:\\d\\d:\\d\\d):(\\d{3})$");
  private static final List<String> MONTHS =
      List.of(
          "jan",
          "feb",
          "mar mär mrz",
          "apr",
          "may mai",
          "jun",
          "jul",
          "aug",
          "sep",
          "oct okt",
          "nov",
          "dec dez");
  private static final int CENTURY_PIVOT = 70;

  private Times() {}

  /** Reads h:mm:ss, perhaps after days. Of two parts, the first counts {@code leadSeconds}. */
  static double duration(String text, double leadSeconds) {
    Matcher parts = DURATION.matcher(COLON_MILLIS.matcher(text).replaceFirst("$1.$2"));
    if (!parts.matches()) {
      return Double.NaN;
    }
    double days = number(parts.group(1));
    double lead = number(parts.group(2));
    double middle = number(parts.group(3));
    String last = parts.group(4);
    if (parts.group(6) != null) {
      lead = lead % 12 + (parts.group(6).equalsIgnoreCase("pm") ? 12 : 0);
    }
    double fraction = number(parts.group(5));
    return days * DAY_SECONDS
        + (last == null
            ? lead * leadSeconds + (middle + fraction) * leadSeconds / 60
            : lead * 3600 + middle * 60 + number(last) + fraction);
  }

  /** Whether a spreadsheet would show this number as a date from 1982 to 2064. */
  static boolean isSpreadsheetDay(double number) {
    return number > 30_000 && number < 60_000;
  }

  static boolean isDate(String text) {
    return !Double.isNaN(date(text, true)) || !Double.isNaN(date(text, false));
  }

  /** Unix seconds. A date without a zone is taken as UTC. */
  static double date(String text, boolean dayFirst) {
    Matcher parts = DATE.matcher(text);
    if (!parts.matches()) {
      return Double.NaN;
    }
    String first = parts.group(1);
    String second = parts.group(3);
    int year = Integer.parseInt(parts.group(4));
    int month;
    int day;
    if (isWord(first)) {
      month = month(first);
      day = isWord(second) ? 0 : Integer.parseInt(second);
    } else if (first.length() == 4) {
      day = year;
      year = Integer.parseInt(first);
      month = month(second);
    } else {
      // No country writes the month first with points.
      boolean leads = dayFirst || isWord(second) || parts.group(2).equals(".");
      day = Integer.parseInt(leads ? first : second);
      month = month(leads ? second : first);
    }
    year += year >= 100 ? 0 : year < CENTURY_PIVOT ? 2000 : 1900;
    if (month < 1 || month > 12 || !YearMonth.of(year, month).isValidDay(day)) {
      return Double.NaN;
    }
    double zone =
        (number(parts.group(7)) * 3600 + number(parts.group(8)) * 60)
            * ("-".equals(parts.group(6)) ? -1 : 1);
    return LocalDate.of(year, month, day).toEpochDay() * DAY_SECONDS
        + (parts.group(5) == null ? 0 : duration(parts.group(5), 3600))
        - zone;
  }

  private static boolean isWord(String part) {
    return Character.isLetter(part.charAt(0));
  }

  private static int month(String part) {
    if (!isWord(part)) {
      return Integer.parseInt(part);
    }
    String start = part.substring(0, 3).toLowerCase(Locale.ROOT);
    return 1
        + IntStream.range(0, MONTHS.size())
            .filter(i -> MONTHS.get(i).contains(start))
            .findFirst()
            .orElse(-1);
  }

  private static double number(@Nullable String digits) {
    return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
  }
}
