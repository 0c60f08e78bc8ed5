package org.packgate.uplink.gprs;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the module's clock, which shows local time and its zone in quarter hours. */
final class NetworkTime {
  private static final DateTimeFormatter LOCAL =
      DateTimeFormatter.ofPattern("uu/MM/dd,HH:mm:ss", Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);
  private static final Pattern FORM = Pattern.compile("(.{17})([+-]\\d{1,2})");

  /** A clock that was never set counts from 2004, or in some firmware from 1970 or 1980. */
  private static final int FIRST_YEAR = 2025;

  private static final int LAST_YEAR = 2069;

  private NetworkTime() {}

  /** NaN if the clock is unset or unreadable. */
  static double unixSeconds(String clock) {
    Matcher match = FORM.matcher(clock);
    if (!match.matches()) {
      return Double.NaN;
    }
    try {
      LocalDateTime local = LocalDateTime.parse(match.group(1), LOCAL);
      ZoneOffset zone = ZoneOffset.ofTotalSeconds(900 * Integer.parseInt(match.group(2)));
      return local.getYear() < FIRST_YEAR || local.getYear() > LAST_YEAR
          ? Double.NaN
          : (double) local.toEpochSecond(zone);
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }
}
