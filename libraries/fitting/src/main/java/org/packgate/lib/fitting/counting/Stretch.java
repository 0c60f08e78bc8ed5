package org.packgate.lib.fitting.counting;

import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * What flowed between two known states of charge. Charges are shares of the rated capacity,
 * positive for charge.
 *
 * @param sigma the standard deviation of {@code changeSoc}
 * @param byLoad the discharge, each part times its rate in C
 * @param byDuty the discharge, each part times the duty cycle then
 */
record Stretch(
    double changeSoc, double sigma, Map<Condition, Double> counted, double byLoad, double byDuty) {
  /** A current, by its size, and a temperature, both rounded. */
  record Condition(boolean charging, double rateC, double celsius) {}

  double net() {
    return counted.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The charge in one direction, each part times a weight for its condition. */
  double weighted(boolean charging, ToDoubleFunction<Condition> weight) {
    return counted.entrySet().stream()
        .filter(part -> part.getKey().charging() == charging)
        .mapToDouble(part -> part.getValue() * weight.applyAsDouble(part.getKey()))
        .sum();
  }
}
