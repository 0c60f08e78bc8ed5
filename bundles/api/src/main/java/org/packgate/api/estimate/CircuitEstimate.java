package org.packgate.api.estimate;

/**
 * What an estimator that follows the voltage under load has found besides the charge.
 *
 * @param offsetAmps what the pack's current sensor reads when nothing flows
 * @param resistanceScale the cells' resistance over the profile's
 */
public record CircuitEstimate(double offsetAmps, double resistanceScale) {
  public CircuitEstimate {
    if (!(resistanceScale > 0 && Double.isFinite(offsetAmps + resistanceScale))) {
      throw new IllegalArgumentException("not a circuit: " + offsetAmps + " A, " + resistanceScale);
    }
  }
}
