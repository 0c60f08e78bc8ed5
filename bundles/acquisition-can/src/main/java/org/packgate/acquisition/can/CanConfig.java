package org.packgate.acquisition.can;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;
import org.packgate.lib.live.Provides;
import org.packgate.lib.live.poll.Pace;

@ObjectClassDefinition(
    name = "CAN bus",
    description = "Reads a pack from a CAN bus, or a recording of one. It never transmits.")
@interface CanConfig {
  String OPTIONS = "scale, offset, invalid and stale";

  @AttributeDefinition(
      required = false,
      description = "A SocketCAN interface, such as can0. Give one of interface, port and file.")
  String $interface() default "";

  @AttributeDefinition(
      required = false,
      description = "An slcan adapter's serial port, such as /dev/ttyACM0.")
  String port() default "";

  @AttributeDefinition(
      required = false,
      description =
          "How the slcan adapter is told to listen only: lawicel sends L; canable sends M1 and O.",
      options = {@Option(value = "lawicel"), @Option(value = SlcanBus.CANABLE)})
  String adapter() default "lawicel";

  @AttributeDefinition(
      required = false,
      description = "The bus's bits a second, for an slcan adapter.")
  int bitrate() default 500_000;

  @AttributeDefinition(
      required = false,
      min = "1200",
      max = "12000000",
      description = "The serial port's speed. Most USB adapters ignore it.")
  int baud() default 115_200;

  @AttributeDefinition(
      required = false,
      description = "A recording to play. A relative path starts at the configuration folder.")
  String file() default "";

  @AttributeDefinition(
      required = false,
      description =
          "The recording's bus or buses, as it names them. If left out, the first with a valid voltage.")
  String bus() default "";

  @AttributeDefinition(
      required = false,
      min = "0",
      max = "1000000",
      description = "Seconds of the recording for each real second; 0 is as fast as possible.")
  double speed() default 1;

  @AttributeDefinition(
      required = false,
      description = "A vehicle's signals: one of " + Preset.NAMES + ".")
  String preset() default "";

  @AttributeDefinition(
      required = false,
      description = "A DBC file with the signals that the keys below name.")
  String dbc() default "";

  @AttributeDefinition(required = false, description = "The signal with the pack's voltage.")
  String voltage() default "";

  @AttributeDefinition(required = false, description = "The voltage's " + OPTIONS + ".")
  String voltage_() default "";

  @AttributeDefinition(required = false, description = "The signal with the pack's current.")
  String current() default "";

  @AttributeDefinition(
      required = false,
      description = "The current's positive (charging or discharging), period, " + OPTIONS + ".")
  String current_() default "";

  @AttributeDefinition(
      required = false,
      description = "The signal with the BMS's state of charge, in percent.")
  String soc() default "";

  @AttributeDefinition(required = false, description = "The state of charge's " + OPTIONS + ".")
  String soc_() default "";

  @AttributeDefinition(
      required = false,
      description = "The signal with the pack's temperature. If left out, the mean of the probes.")
  String temperature() default "";

  @AttributeDefinition(required = false, description = "The temperature's " + OPTIONS + ".")
  String temperature_() default "";

  @AttributeDefinition(
      required = false,
      description = "The signals with cell voltages, between commas. A * stands for a number.")
  String cells() default "";

  @AttributeDefinition(
      required = false,
      description = "The cells' index, first, count, " + OPTIONS + ".")
  String cells_() default "";

  @AttributeDefinition(
      required = false,
      description = "The signals with temperature probes, between commas. A * stands for a number.")
  String probes() default "";

  @AttributeDefinition(
      required = false,
      description = "The probes' index, first, count, " + OPTIONS + ".")
  String probes_() default "";

  @AttributeDefinition(
      required = false,
      min = "0.05",
      max = "60",
      description = "Seconds between samples.")
  double interval() default 1;

  @AttributeDefinition(
      required = false,
      min = "0.05",
      max = "100",
      description = "Seconds between samples while the pack is parked.")
  double parked_interval() default 10;

  @AttributeDefinition(required = false, min = "0", max = "86400", description = Pace.PARKED_AFTER)
  double parked_after() default 300;

  @AttributeDefinition(required = false, min = "0", max = "100", description = Pace.PARKED_CURRENT)
  double parked_current() default 0.5;

  @AttributeDefinition(required = false, description = Provides.DESCRIPTION)
  String provides() default Provides.ALL;

  @AttributeDefinition(
      required = false,
      min = "-100",
      max = "100",
      description = Provides.PRIORITY_DESCRIPTION)
  int priority() default 0;
}
