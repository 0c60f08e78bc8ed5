package org.packgate.monitoring;

import org.packgate.api.sample.Sample;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * How fast the pack is warming. It takes two spans in a row, so that one step of a probe is no
 * rise.
 */
final class Warming {
  private static final double SPAN_SECONDS = 30;

  private double markCelsius = Double.NaN;
  private double sinceMarkSeconds;
  private double earlierRate = Double.NaN;

  /** Degrees a minute; NaN until two spans are known. */
  double accept(double celsius, Sample sample) {
    if (sample.gapSeconds() > 0 || Double.isNaN(markCelsius)) {
      markCelsius = celsius;
      sinceMarkSeconds = 0;
      earlierRate = Double.NaN;
      return Double.NaN;
    }
    sinceMarkSeconds += sample.intervalSeconds();
    if (sinceMarkSeconds < SPAN_SECONDS || Double.isNaN(celsius)) {
      return Double.NaN;
    }
    double rate = 60 * (celsius - markCelsius) / sinceMarkSeconds;
    double sustained = Math.min(rate, earlierRate);
    markCelsius = celsius;
    sinceMarkSeconds = 0;
    earlierRate = rate;
    return sustained;
  }

  void save(StateWriter out) {
    out.putDouble(markCelsius).putDouble(sinceMarkSeconds).putDouble(earlierRate);
  }

  void restore(StateReader in) {
    markCelsius = in.getDouble();
    sinceMarkSeconds = in.getDouble();
    earlierRate = in.getDouble();
  }
}
