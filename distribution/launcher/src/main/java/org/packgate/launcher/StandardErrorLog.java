package org.packgate.launcher;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.text.MessageFormat;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/** Sends {@link System.Logger} to standard error, a line a message, with no logging framework. */
public final class StandardErrorLog extends System.LoggerFinder {
  /** The lowest level shown: {@code DEBUG}, {@code INFO} or {@code WARNING}. */
  public static final String LEVEL_PROPERTY = "packgate.log";

  private static volatile @Nullable LogCap cap;
  private static volatile boolean journal;

  /**
   * From now on lines are capped, unless debugging, and marked for the journal if they go there.
   */
  public static void serveGateway() {
    journal = Systemd.takesStandardError();
    if (!"DEBUG".equals(System.getProperty(LEVEL_PROPERTY))) {
      cap = new LogCap(System::nanoTime);
    }
  }

  /** The journal keeps the time itself, and reads a syslog priority. */
  private static String prefix(Level level) {
    if (!journal) {
      return Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + level + " ";
    }
    return switch (level) {
      case ERROR -> "<3>";
      case WARNING -> "<4>";
      case INFO -> "<6>";
      default -> "<7>";
    };
  }

  @Override
  public Logger getLogger(String name, Module module) {
    return new Lines(name);
  }

  private record Lines(String name) implements Logger {
    @Override
    public String getName() {
      return name;
    }

    @Override
    public boolean isLoggable(Level level) {
      Level least =
          name.contains("packgate")
              ? Level.valueOf(System.getProperty(LEVEL_PROPERTY, "INFO"))
              : Level.WARNING;
      return level.getSeverity() >= least.getSeverity();
    }

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String message, @Nullable Throwable thrown) {
      if (isLoggable(level)) {
        String line =
            (message + (thrown == null ? "" : ": " + thrown)).replaceAll("\\p{Cntrl}", " ");
        LogCap limit = cap;
        String admitted = limit == null ? line : limit.admit(line);
        if (admitted != null) {
          System.err.println(prefix(level) + admitted);
        }
      }
    }

    @Override
    public void log(
        Level level,
        @Nullable ResourceBundle bundle,
        String format,
        Object @Nullable ... arguments) {
      if (isLoggable(level)) {
        log(
            level,
            bundle,
            arguments == null || arguments.length == 0
                ? format
                : MessageFormat.format(format, arguments),
            (Throwable) null);
      }
    }
  }
}
