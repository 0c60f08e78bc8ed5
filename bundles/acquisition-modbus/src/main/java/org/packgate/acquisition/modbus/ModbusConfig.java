package org.packgate.acquisition.modbus;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;
import org.packgate.lib.live.Provides;
import org.packgate.lib.live.poll.Pace;

@ObjectClassDefinition(
    name = "Modbus source",
    description = "Reads a BMS or a meter over Modbus TCP or RTU.")
@interface ModbusConfig {
  @AttributeDefinition(
      description = "The device's name or address, for TCP. Left out for RTU.",
      required = false)
  String host() default "";

  @AttributeDefinition(
      description = "For RTU the serial port's path. With a host, the TCP port; 502 if left out.",
      required = false)
  String port() default "";

  @AttributeDefinition(
      description = "The device's unit, or slave, number.",
      min = "0",
      max = "255",
      required = false)
  int unit() default 1;

  @AttributeDefinition(
      description = "The serial line's speed.",
      min = "1200",
      max = "4000000",
      required = false)
  int baud() default 9600;

  @AttributeDefinition(
      description = "The serial line's parity.",
      options = {@Option(value = "none"), @Option(value = "even"), @Option(value = "odd")},
      required = false)
  String parity() default "none";

  @AttributeDefinition(
      description = "The serial line's stop bits.",
      min = "1",
      max = "2",
      required = false)
  int stop_bits() default 1;

  @AttributeDefinition(
      description = "The pack's volts, such as: holding 256 u16 scale=0.1",
      required = false)
  String voltage() default "";

  @AttributeDefinition(
      description = "The pack's amperes, positive when charging.",
      required = false)
  String current() default "";

  @AttributeDefinition(
      description = "Degrees Celsius, of one probe or of several.",
      required = false)
  String temperature() default "";

  @AttributeDefinition(
      description = "The device's own state of charge, in percent.",
      required = false)
  String soc() default "";

  @AttributeDefinition(
      description = "Each cell's volts, such as: input 0 u16 scale=0.001 count=16",
      required = false)
  String cells() default "";

  @AttributeDefinition(
      description = "The most registers in one read.",
      min = "2",
      max = "125",
      required = false)
  int read_limit() default 125;

  @AttributeDefinition(
      description = "Seconds to wait for a reply.",
      min = "0.1",
      max = "10",
      required = false)
  double timeout() default 1;

  @AttributeDefinition(
      description = "Seconds between polls.",
      min = "0.05",
      max = "30",
      required = false)
  double interval() default 1;

  @AttributeDefinition(description = Provides.DESCRIPTION, required = false)
  String provides() default Provides.ALL;

  @AttributeDefinition(
      description = Provides.PRIORITY_DESCRIPTION,
      min = "-1000",
      max = "1000",
      required = false)
  int priority() default 0;

  @AttributeDefinition(
      description = Pace.PARKED_INTERVAL,
      min = "0.05",
      max = "60",
      required = false)
  double parked_interval() default 10;

  @AttributeDefinition(description = Pace.PARKED_AFTER, min = "0", max = "86400", required = false)
  double parked_after() default 300;

  @AttributeDefinition(description = Pace.PARKED_CURRENT, min = "0", max = "100", required = false)
  double parked_current() default 0.5;
}
