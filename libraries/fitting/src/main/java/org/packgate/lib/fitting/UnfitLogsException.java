package org.packgate.lib.fitting;

import java.util.Locale;

/** The logs cannot give a profile. The message is for the user. */
public final class UnfitLogsException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnfitLogsException(String format, Object... arguments) {
    super(String.format(Locale.ROOT, format, arguments));
  }
}
