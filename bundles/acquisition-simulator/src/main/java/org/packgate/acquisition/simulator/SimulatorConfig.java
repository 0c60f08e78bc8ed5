package org.packgate.acquisition.simulator;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The simulator's settings. */
@ObjectClassDefinition(
    name = "Pack simulator",
    description = "A simulated pack and vehicle. C is amperes over the pack's rated ampere-hours.")
public @interface SimulatorConfig {
  String PID = "packgate.acquisition.simulator";

  @AttributeDefinition(
      description =
          "Simulated seconds for each real second: 1 is real time, 0 is as fast as possible.",
      min = "0",
      max = "1000000",
      required = false)
  double speed() default 1;

  @AttributeDefinition(
      description = "The days to run; 0 is without end.",
      min = "0",
      max = "36500",
      required = false)
  double days() default 0;

  @AttributeDefinition(
      description = "The same seed gives the same run. Another one starts a new pack.",
      required = false)
  long seed() default 1;

  @AttributeDefinition(
      description = "Seconds between samples while driving or charging.",
      min = "0.01",
      max = "60",
      required = false)
  double step() default 1;

  @AttributeDefinition(
      description = "Seconds between samples while parked.",
      min = "1",
      max = "120",
      required = false)
  double parked_step() default 30;

  @AttributeDefinition(
      description = "The charge of a new run, as a fraction.",
      min = "0",
      max = "1",
      required = false)
  double start_soc() default 0.9;

  @AttributeDefinition(
      description = "The capacity of a new run, over the rated one.",
      min = "0.5",
      max = "1.2",
      required = false)
  double start_soh() default 1;

  @AttributeDefinition(
      description = "The standard deviation of the cells' capacity and charge, as a fraction.",
      min = "0",
      max = "0.05",
      required = false)
  double cell_spread() default 0.01;

  @AttributeDefinition(
      description = "The share of the capacity lost in 30 days at 25 degC.",
      min = "0",
      max = "1",
      required = false)
  double self_discharge() default 0.02;

  @AttributeDefinition(
      description = "The share of the charge that is not stored, at 0.5 C and 25 degC.",
      min = "0",
      max = "0.2",
      required = false)
  double charge_loss() default 0.004;

  @AttributeDefinition(
      description = "How fast the cells age: 1 is natural, 0 is never.",
      min = "0",
      max = "10000",
      required = false)
  double ageing_rate() default 1;

  @AttributeDefinition(
      description = "The state of health below which fade speeds up; 0 is no knee.",
      min = "0",
      max = "1",
      required = false)
  double ageing_knee() default 0;

  @AttributeDefinition(
      description = "The air's mean temperature, in degC.",
      min = "-30",
      max = "50",
      required = false)
  double climate_mean() default 20;

  @AttributeDefinition(
      description = "The air's swing to each side over a day, in degC.",
      min = "0",
      max = "15",
      required = false)
  double climate_daily() default 5;

  @AttributeDefinition(
      description = "The air's swing to each side over a year, in degC.",
      min = "0",
      max = "25",
      required = false)
  double climate_yearly() default 0;

  @AttributeDefinition(
      description = "About the mean current of a drive, in C.",
      min = "0.01",
      max = "3",
      required = false)
  double drive_rate() default 0.35;

  @AttributeDefinition(
      description = "The charger's constant current, in C.",
      min = "0.05",
      max = "4",
      required = false)
  double charge_rate() default 0.3;

  @AttributeDefinition(
      description = "Every so many days the charge is a full one; 0 is never.",
      min = "0",
      max = "365",
      required = false)
  int full_charge_days() default 3;

  @AttributeDefinition(
      description = "The current sensor's offset, in C.",
      min = "-0.2",
      max = "0.2",
      required = false)
  double sensor_offset() default 0.005;

  @AttributeDefinition(
      description = "The current sensor's gain error, as a fraction.",
      min = "-0.5",
      max = "0.5",
      required = false)
  double sensor_gain() default 0.005;

  @AttributeDefinition(
      description = "The standard deviation of the current's noise, in C.",
      min = "0",
      max = "0.2",
      required = false)
  double sensor_noise() default 0.003;

  @AttributeDefinition(
      description = "The current's smallest step, in C; 0 is none.",
      min = "0",
      max = "0.2",
      required = false)
  double sensor_resolution() default 0.002;

  @AttributeDefinition(
      description = "The standard deviation of the voltage's noise, in volts a cell.",
      min = "0",
      max = "0.1",
      required = false)
  double voltage_noise() default 0.001;

  @AttributeDefinition(
      description = "The voltage's smallest step, in volts a cell; 0 is none.",
      min = "0",
      max = "0.1",
      required = false)
  double voltage_resolution() default 0.001;
}
