package org.packgate.acquisition.serial;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;
import org.packgate.lib.live.Provides;
import org.packgate.lib.live.poll.Pace;

@ObjectClassDefinition(
    name = "Serial source",
    description = "Reads a BMS, a shunt or a microcontroller on a serial port.")
@interface SerialConfig {
  @AttributeDefinition(description = "The port, best by a name that lasts, from /dev/serial/by-id.")
  String port();

  @AttributeDefinition(
      description = "What the device speaks.",
      options = {
        @Option(value = "jbd"),
        @Option(value = "daly"),
        @Option(value = "vedirect"),
        @Option(value = "adc")
      })
  String protocol();

  @AttributeDefinition(
      description =
          "The line's speed. 0 is the protocol's own: 19200 for vedirect, otherwise 9600.",
      min = "0",
      max = "4000000",
      required = false)
  int baud() default 0;

  @AttributeDefinition(
      description = "Seconds between samples. Readings that come faster are averaged.",
      min = "0.05",
      max = "30",
      required = false)
  double interval() default 1;

  @AttributeDefinition(
      description =
          "Multiplies the current: -1 turns it round. 0 is automatic: learned for daly, otherwise 1.",
      min = "-1000",
      max = "1000",
      required = false)
  double current_scale() default 0;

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

  @AttributeDefinition(
      description = "The converter's resolution.",
      min = "8",
      max = "24",
      required = false)
  int adc_bits() default 10;

  @AttributeDefinition(
      description = "The converter's reference, in volts.",
      min = "0.1",
      max = "15",
      required = false)
  double adc_reference() default 5;

  @AttributeDefinition(
      description = "Pack volts for each volt at the pin. 0 if voltage is not measured.",
      min = "0",
      max = "10000",
      required = false)
  double adc_divider() default 0;

  @AttributeDefinition(
      description = "Volts at the pin for each ampere of charge. 0 if current is not measured.",
      min = "-100",
      max = "100",
      required = false)
  double adc_current_sensitivity() default 0;

  @AttributeDefinition(
      description = "Volts at the pin with no current.",
      min = "0",
      max = "15",
      required = false)
  double adc_current_zero() default 2.5;

  @AttributeDefinition(
      description = "The thermistor's ohms at 25 degrees Celsius. 0 if there is none.",
      min = "0",
      max = "10000000",
      required = false)
  double adc_ntc_ohms() default 0;

  @AttributeDefinition(
      description = "The thermistor's B constant, in kelvin.",
      min = "1000",
      max = "10000",
      required = false)
  double adc_ntc_beta() default 3950;

  @AttributeDefinition(
      description = "Ohms from the reference to the thermistor's pin.",
      min = "1",
      max = "10000000",
      required = false)
  double adc_ntc_pullup() default 10000;
}
