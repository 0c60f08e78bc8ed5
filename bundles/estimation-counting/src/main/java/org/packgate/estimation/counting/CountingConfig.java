package org.packgate.estimation.counting;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The settings that the counting methods share. */
@ObjectClassDefinition(
    name = "Counting methods",
    description =
        "What counting, ampere-hour, ocv-reset, lattice and piecewise assume of the sensors, and what they take as rest.")
public @interface CountingConfig {
  String PID = "packgate.estimation.counting";

  @AttributeDefinition(
      description =
          "The current sensor's largest offset, in C (amperes over the pack's ampere-hours).",
      min = "0",
      max = "0.2",
      required = false)
  double sensor_offset() default 0.01;

  @AttributeDefinition(
      description = "The current sensor's largest gain error, as a fraction.",
      min = "0",
      max = "0.2",
      required = false)
  double sensor_gain() default 0.01;

  @AttributeDefinition(
      description =
          "The standard deviation of a rested cell's measured voltage about the profile's curve, in volts. Where the profile states a larger one, that holds.",
      min = "0.001",
      max = "0.2",
      required = false)
  double voltage_error() default 0.01;

  @AttributeDefinition(
      description = "How far above the sensor's offset a current still counts as rest, in C.",
      min = "0.001",
      max = "0.2",
      required = false)
  double rest_margin() default 0.01;

  @AttributeDefinition(
      description =
          "The rest before ocv-reset and lattice read the voltage, in minutes at 25 degC. It doubles for each 20 degC colder.",
      min = "1",
      max = "1440",
      required = false)
  double rest_minutes() default 25;
}
