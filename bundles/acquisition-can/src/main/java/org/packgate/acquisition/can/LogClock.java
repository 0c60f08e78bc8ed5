package org.packgate.acquisition.can;

import java.util.concurrent.TimeUnit;
import org.packgate.lib.can.Frame;

/** Gives a recording's frames a time that starts at zero and never runs backwards. */
final class LogClock {
  /** A longer step back is a logger that started again; a shorter one is frames out of order. */
  private static final long RESTART_MICROS = 1_000_000;

  private static final double YEAR_2001_SECONDS = 978_307_200;

  private final int metronomeId;
  private final long periodMicros;
  private long highest = Frame.NO_TIME;
  private long elapsed;

  /**
   * Without times in the log, each frame of the metronome's message counts as one of its periods.
   */
  LogClock(Mapped metronome) {
    metronomeId = metronome.taps().get(0).entry().message().id();
    periodMicros = Math.round(metronome.periodSeconds() * 1e6);
  }

  double seconds(Frame frame) {
    long micros = frame.micros();
    if (micros == Frame.NO_TIME) {
      elapsed += frame.id() == metronomeId ? periodMicros : 0;
    } else if (highest == Frame.NO_TIME || micros < highest - RESTART_MICROS) {
      highest = micros;
    } else if (micros > highest) {
      elapsed += Math.min(micros - highest, TimeUnit.DAYS.toMicros(366));
      highest = micros;
    }
    return elapsed / 1e6;
  }

  /** NaN unless the log is stamped with dates. */
  double unixSeconds(double seconds) {
    return highest / 1e6 > YEAR_2001_SECONDS ? (highest - elapsed) / 1e6 + seconds : Double.NaN;
  }
}
