package org.packgate.api.estimate;

/**
 * The pack's resistance, as steps of current show it.
 *
 * @param ohms the whole pack's, brought to 25 °C and half charge
 * @param growth that over what it was when first measured
 */
public record ResistanceEstimate(double ohms, double growth) {
  public ResistanceEstimate {
    if (!(ohms > 0 && growth > 0 && Double.isFinite(ohms + growth))) {
      throw new IllegalArgumentException("not a resistance: " + ohms + " ohms, " + growth);
    }
  }
}
