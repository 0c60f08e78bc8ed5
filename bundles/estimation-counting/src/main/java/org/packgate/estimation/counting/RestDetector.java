package org.packgate.estimation.counting;

import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Tells when the pack has rested long enough for its voltage to show its charge. */
final class RestDetector {
  private static final double SMOOTHING_SECONDS = 30;

  /** One reading this many bands from zero is a load, not noise. */
  private static final double LOAD_BANDS = 3;

  private static final double LONGEST_DROPOUT_SECONDS = 60;
  private static final double DOUBLING_CELSIUS = 20;

  private final Tuning tuning;
  private double meanRateC;
  private double quietSeconds;
  private double dropoutSeconds;

  RestDetector(Tuning tuning) {
    this.tuning = tuning;
  }

  void accept(Step step) {
    if (isLongGap(step)) {
      quietSeconds += step.gapSeconds();
      meanRateC = 0;
    }
    if (!step.hasCurrent()) {
      dropoutSeconds += step.seconds();
      quietSeconds = dropoutSeconds > LONGEST_DROPOUT_SECONDS ? 0 : quietSeconds;
      return;
    }
    dropoutSeconds = 0;
    // A sensor's offset keeps the reading off zero, so rest is a band.
    double loadC = LOAD_BANDS * tuning.restBandC();
    double boundedC = Math.max(-loadC, Math.min(loadC, step.rateC()));
    meanRateC += (boundedC - meanRateC) * step.seconds() / (step.seconds() + SMOOTHING_SECONDS);
    boolean quiet = Math.abs(step.rateC()) < loadC && Math.abs(meanRateC) <= tuning.restBandC();
    quietSeconds = quiet ? quietSeconds + step.seconds() : 0;
  }

  /** Whether the box was off for so long that the pack has probably relaxed. */
  boolean isLongGap(Step step) {
    return step.gapSeconds() > 0 && step.gapSeconds() >= relaxSeconds(step.celsius());
  }

  boolean isRelaxed(double celsius) {
    return quietSeconds >= tuning.restSeconds() && quietSeconds >= relaxSeconds(celsius);
  }

  /** The smoothed current; it means something only at rest. */
  double meanRateC() {
    return meanRateC;
  }

  private double relaxSeconds(double celsius) {
    return tuning.restSeconds() * StrictMath.pow(2, Math.max(0, 25 - celsius) / DOUBLING_CELSIUS);
  }

  void save(StateWriter state) {
    state.putDouble(meanRateC).putDouble(quietSeconds).putDouble(dropoutSeconds);
  }

  void restore(StateReader state) {
    meanRateC = state.getDouble();
    quietSeconds = state.getDouble();
    dropoutSeconds = state.getDouble();
  }
}
