package org.packgate.calibration;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The settings of the calibration stage. */
@ObjectClassDefinition(
    name = "Calibration",
    description = "How capacity and efficiency are learned on the road.")
public @interface CalibrationConfig {
  String PID = "packgate.calibration";

  @AttributeDefinition(
      description =
          "The rest before the voltage is read, in minutes at 25 degC. It doubles for each 20 degC colder.",
      min = "1",
      max = "1440",
      required = false)
  double rest_minutes() default 25;

  @AttributeDefinition(
      description =
          "The largest current that counts as rest, in C. It must be above the sensor's offset.",
      min = "0.001",
      max = "0.2",
      required = false)
  double rest_current() default 0.02;

  @AttributeDefinition(
      description =
          "How readings of capacity are combined: wtls is weighted total least squares, rls is recursive least squares as published.",
      options = {@Option(value = "wtls"), @Option(value = "rls")},
      required = false)
  String capacity_method() default "wtls";

  @AttributeDefinition(
      description = "The share of its weight that a reading of capacity keeps at each later one.",
      min = "0.5",
      max = "0.999",
      required = false)
  double capacity_forgetting() default 0.96;

  @AttributeDefinition(
      description =
          "The smallest change of the state of charge that gives a reading of capacity, as a fraction.",
      min = "0.05",
      max = "0.9",
      required = false)
  double capacity_swing() default 0.2;

  @AttributeDefinition(
      description = "The most that one reading moves the state of health, as a fraction.",
      min = "0.001",
      max = "1",
      required = false)
  double capacity_step() default 0.02;

  @AttributeDefinition(
      description =
          "The number of key currents in the efficiency lattice, for charge and again for discharge.",
      min = "1",
      max = "20",
      required = false)
  int lattice_bins() default 10;

  @AttributeDefinition(
      description = "The highest key current, in C. Higher currents count with it.",
      min = "0.1",
      max = "20",
      required = false)
  double lattice_current() default 2;

  @AttributeDefinition(
      description = "Whether efficiency also depends on the state of charge.",
      required = false)
  boolean lattice_soc() default false;

  @AttributeDefinition(
      description = "Whether efficiency also depends on the state of health.",
      required = false)
  boolean lattice_soh() default false;

  @AttributeDefinition(
      description = "How many of the latest stretches between anchors the lattice is fitted to.",
      min = "1",
      max = "100",
      required = false)
  int lattice_stretches() default 30;

  @AttributeDefinition(
      description =
          "The furthest that a learned efficiency may lie from the profile's, as a share of it.",
      min = "0",
      max = "0.5",
      required = false)
  double lattice_bound() default 0.15;
}
