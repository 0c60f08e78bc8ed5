package org.packgate.cli.replay;

import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.sample.Sample;

/** How far estimates lay from the truth, weighted by time. */
final class Score {
  /** A slow row in a night's rest must not outweigh a drive. */
  private static final double LONGEST_WEIGHT_SECONDS = 60;

  /** Truth files are rounded. */
  private static final double SLACK = 1e-4;

  private double seconds;
  private double absolute;
  private double square;
  private double covered;
  private double width;
  private double peak;

  /** A row with no truth or no estimate is not scored. */
  void add(Sample sample, @Nullable ChargeEstimate charge, double truth) {
    double weight =
        Math.min(sample.intervalSeconds() + sample.gapSeconds(), LONGEST_WEIGHT_SECONDS);
    if (charge != null && !Double.isNaN(truth) && weight > 0) {
      double error = Math.abs(charge.soc() - truth);
      seconds += weight;
      absolute += weight * error;
      square += weight * error * error;
      covered += truth >= charge.low() - SLACK && truth <= charge.high() + SLACK ? weight : 0;
      width += weight * (charge.high() - charge.low());
      peak = Math.max(peak, error);
    }
  }

  boolean isEmpty() {
    return seconds == 0;
  }

  /** Mean absolute error, root mean square, peak, cover and mean width, all in points. */
  DoubleStream figures() {
    return DoubleStream.of(
            absolute / seconds,
            Math.sqrt(square / seconds),
            peak,
            covered / seconds,
            width / seconds)
        .map(figure -> isEmpty() ? Double.NaN : 100 * figure);
  }
}
