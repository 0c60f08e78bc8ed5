package org.packgate.cli.replay;

import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/** Tells how far a long log has come, every two seconds. A short one says nothing. */
final class Progress {
  private static final long EVERY_NANOS = 2_000_000_000L;
  private static final int ROWS_BETWEEN_LOOKS = 4096;

  private final String name;
  private final LongSupplier nanoClock;
  private final Consumer<String> lines;
  private long toldAtNanos;

  Progress(String name, LongSupplier nanoClock, Consumer<String> lines) {
    this.name = name;
    this.nanoClock = nanoClock;
    this.lines = lines;
    toldAtNanos = nanoClock.getAsLong();
  }

  void reached(long rows, DoubleSupplier fraction) {
    if (rows % ROWS_BETWEEN_LOOKS == 0 && nanoClock.getAsLong() - toldAtNanos >= EVERY_NANOS) {
      toldAtNanos = nanoClock.getAsLong();
      lines.accept(name + ": " + (int) (100 * fraction.getAsDouble()) + " %, " + rows + " rows");
    }
  }
}
