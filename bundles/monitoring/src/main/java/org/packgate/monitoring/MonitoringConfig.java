package org.packgate.monitoring;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Each limit is three numbers: warning, alarm and critical. */
@ObjectClassDefinition(
    name = "Monitoring",
    description = "Limits and alarms. A limit is three numbers: warning, alarm, critical.")
@interface MonitoringConfig {
  String PID = "packgate.monitoring";

  @AttributeDefinition(
      required = false,
      cardinality = 3,
      min = "0",
      max = "100",
      description =
          "The highest cell, in volts. If left out, 1, 2 and 4 % above the profile's limit.")
  double[] cell_voltage_high() default {};

  @AttributeDefinition(
      required = false,
      cardinality = 3,
      min = "0",
      max = "100",
      description =
          "The lowest cell, in volts. If left out, 1, 5 and 12 % below the profile's limit.")
  double[] cell_voltage_low() default {};

  @AttributeDefinition(
      required = false,
      cardinality = 3,
      min = "0",
      max = "100000",
      description = "The pack's charging current, in amperes. If left out, 3, 4 and 6 C.")
  double[] charge_current() default {};

  @AttributeDefinition(
      required = false,
      cardinality = 3,
      min = "0",
      max = "100000",
      description = "The pack's discharging current, in amperes. If left out, 6, 8 and 12 C.")
  double[] discharge_current() default {};

  @AttributeDefinition(
      required = false,
      cardinality = 3,
      min = "-60",
      max = "120",
      description = "The hottest probe, in degrees Celsius.")
  double[] temperature_high() default {50, 55, 60};

  @AttributeDefinition(
      required = false,
      cardinality = 3,
      min = "-60",
      max = "120",
      description = "The coldest probe, in degrees Celsius.")
  double[] temperature_low() default {-22, -30, -40};

  @AttributeDefinition(
      required = false,
      cardinality = 3,
      min = "-60",
      max = "120",
      description = "The coldest probe while charging, in degrees Celsius.")
  double[] cold_charge() default {0, -5, -15};

  @AttributeDefinition(
      required = false,
      cardinality = 3,
      min = "0",
      max = "1000",
      description = "The rise of the hottest probe, in degrees a minute.")
  double[] temperature_rise() default {3, 6, 12};

  @AttributeDefinition(
      required = false,
      cardinality = 3,
      min = "0",
      max = "100",
      description = "The highest cell less the lowest at light load, in volts.")
  double[] cell_imbalance() default {0.08, 0.15, 0.3};

  @AttributeDefinition(
      required = false,
      cardinality = 3,
      min = "0",
      max = "100",
      description = "How far one cell's charge has left the others', in points.")
  double[] cell_drift() default {4, 8, 15};

  @AttributeDefinition(
      required = false,
      min = "0",
      max = "600",
      description =
          "Seconds that a voltage, current or temperature must stay past a limit, or back inside it.")
  double debounce_seconds() default 2;

  @AttributeDefinition(
      required = false,
      min = "5",
      max = "86400",
      description = "Seconds after which a sensor counts as silent.")
  double silent_seconds() default 30;
}
