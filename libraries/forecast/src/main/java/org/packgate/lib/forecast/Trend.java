package org.packgate.lib.forecast;

import org.packgate.api.estimate.LifeForecast;

/** What a history shows by itself, with no forecast. */
final class Trend {
  /** The share of the history that counts as lately. */
  private static final double LATELY = 0.2;

  private static final double KNEE_FACTOR = 2;
  private static final double SIGNIFICANT_SIGMAS = 3;

  /** The share of the way from new to the threshold at which degrading begins. */
  private static final double DEGRADING_SHARE = 1 / 3.0;

  final double startSoh;
  final double soh;
  private final History history;

  Trend(History history) {
    this.history = history;
    startSoh = history.smoothed(history.cycle(0), history.reach());
    soh = history.smoothed(history.age(), history.reach());
  }

  /** Whether health has fallen by more than noise explains. */
  boolean hasFaded() {
    return history.slope(history.cycle(0), history.age()).isBelow(0, SIGNIFICANT_SIGMAS);
  }

  /** The cycles that are left if the mean fade so far goes on. */
  double straightCyclesTo(double endSoh) {
    return (endSoh - soh) / history.slope(history.cycle(0), history.age()).value();
  }

  /** A fade that has doubled, and is fast enough to end the life within as many cycles again. */
  boolean hasKnee(double endSoh) {
    double span = history.age() - history.cycle(0);
    History.Slope lately = history.slope(history.age() - LATELY * span, history.age());
    History.Slope before =
        history.slope(history.cycle(0) + LATELY * span, history.age() - 2 * LATELY * span);
    History.Slope excess =
        new History.Slope(
            lately.value() - KNEE_FACTOR * Math.min(0, before.value()),
            Math.hypot(lately.sigma(), KNEE_FACTOR * before.sigma()));
    return excess.isBelow(0, SIGNIFICANT_SIGMAS) && soh + lately.value() * history.age() < endSoh;
  }

  LifeForecast.Condition condition(double endSoh) {
    if (soh <= endSoh) {
      return LifeForecast.Condition.FAILED;
    }
    double whenNew = Math.max(startSoh, 1);
    return hasKnee(endSoh) || whenNew - soh > DEGRADING_SHARE * (whenNew - endSoh)
        ? LifeForecast.Condition.DEGRADING
        : LifeForecast.Condition.HEALTHY;
  }
}
