package org.packgate.benchmarks.desk;

import java.util.Locale;

/** What a process took. */
record Cost(double wallSeconds, double cpuSeconds, double peakMegabytes) {
  String against(Cost other) {
    return String.format(
        Locale.ROOT,
        "%.2f by wall time, %.2f by CPU, %.2f by memory",
        wallSeconds / other.wallSeconds,
        cpuSeconds / other.cpuSeconds,
        peakMegabytes / other.peakMegabytes);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%.2f s, %.2f s of CPU, %.0f MB resident",
        wallSeconds,
        cpuSeconds,
        peakMegabytes);
  }
}
