package org.packgate.api.estimate;

/**
 * The present capacity over the rated one.
 *
 * @param sigma its standard deviation
 * @param readings how many measurements of capacity it rests on
 * @param evidence what the last of them was, in words
 */
public record HealthEstimate(double soh, double sigma, int readings, String evidence) {
  public HealthEstimate {
    if (!(soh > 0 && sigma >= 0 && Double.isFinite(soh + sigma))) {
      throw new IllegalArgumentException("not a state of health: " + soh + " +- " + sigma);
    }
  }
}
