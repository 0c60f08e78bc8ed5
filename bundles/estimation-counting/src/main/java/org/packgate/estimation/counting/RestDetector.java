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

  /** How long after a long gap the first voltage may come and still show the rest. */
  private static final double WAKING_SECONDS = 30;

  /** Longer than a wait at the lights, when the vehicle's own electrics still draw. */
  private static final double RESTING_SECONDS = 180;

  private static final double OFFSET_MEMORY_SECONDS = 300;

  private final Tuning tuning;
  private double meanRateC;
  private double quietSeconds;
  private double dropoutSeconds;
  private double offsetC;
  private double wakingSeconds;
  private boolean justWoken;

  RestDetector(Tuning tuning) {
    this.tuning = tuning;
  }

  void accept(Step step) {
    wakingSeconds = Math.max(0, wakingSeconds - step.seconds());
    if (isLongGap(step)) {
      quietSeconds += step.gapSeconds();
      meanRateC = 0;
      wakingSeconds = WAKING_SECONDS;
    }
    justWoken = wakingSeconds > 0 && step.hasVoltage();
    wakingSeconds = justWoken ? 0 : wakingSeconds;
    if (!step.hasCurrent()) {
      dropoutSeconds += step.seconds();
      quietSeconds = dropoutSeconds > LONGEST_DROPOUT_SECONDS ? 0 : quietSeconds;
      return;
    }
    dropoutSeconds = 0;
    // A sensor's offset keeps the reading off zero, so rest is a band.
    double loadC = LOAD_BANDS * tuning.restBandC();
    double boundedC = Math.max(-loadC, Math.min(loadC, step.rateC()));
    meanRateC = step.smoothed(meanRateC, boundedC, SMOOTHING_SECONDS);
    boolean quiet = Math.abs(step.rateC()) < loadC && Math.abs(meanRateC) <= tuning.restBandC();
    quietSeconds = quiet ? quietSeconds + step.seconds() : 0;
    if (quietSeconds >= tuning.restSeconds()) {
      offsetC = step.smoothed(offsetC, step.rateC(), OFFSET_MEMORY_SECONDS);
    }
  }

  /** Whether the box was off for so long that the pack has probably relaxed. */
  private boolean isLongGap(Step step) {
    return step.gapSeconds() > 0 && step.gapSeconds() >= relaxSeconds(step.celsius());
  }

  /** Whether this step has the first voltage after a long gap. */
  boolean hasJustWoken() {
    return justWoken;
  }

  /** Whether the small current that is read is now taken for none. */
  boolean isResting() {
    return quietSeconds >= Math.min(RESTING_SECONDS, tuning.restSeconds());
  }

  boolean isRelaxed(double celsius) {
    return quietSeconds >= tuning.restSeconds() && quietSeconds >= relaxSeconds(celsius);
  }

  /** The smoothed current; it means something only at rest. */
  double meanRateC() {
    return meanRateC;
  }

  /** What the sensor has read in long rests. More than its data sheet allows is a real drain. */
  double offsetC() {
    return Math.max(-tuning.offsetC(), Math.min(tuning.offsetC(), offsetC));
  }

  private double relaxSeconds(double celsius) {
    return tuning.restSeconds() * StrictMath.pow(2, Math.max(0, 25 - celsius) / DOUBLING_CELSIUS);
  }

  void save(StateWriter state) {
    state
        .putDouble(meanRateC)
        .putDouble(quietSeconds)
        .putDouble(dropoutSeconds)
        .putDouble(wakingSeconds)
        .putDouble(offsetC);
  }

  void restore(StateReader state) {
    meanRateC = state.getDouble();
    quietSeconds = state.getDouble();
    dropoutSeconds = state.getDouble();
    wakingSeconds = state.getDouble();
    offsetC = state.getDouble();
  }
}
