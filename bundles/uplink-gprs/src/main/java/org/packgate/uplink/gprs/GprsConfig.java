package org.packgate.uplink.gprs;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

@ObjectClassDefinition(
    name = "GPRS modem",
    description = "Gives the uplink a way to the broker through a SIM800L on a serial port.")
@interface GprsConfig {
  @AttributeDefinition(description = "The modem's serial port, such as /dev/serial0.")
  String port();

  @AttributeDefinition(
      description = "The port's speed. A modem as shipped follows any up to 115200.",
      min = "9600",
      max = "460800")
  int baud() default 115_200;

  @AttributeDefinition(
      description = "The access point's name, from the SIM's provider.",
      max = "50")
  String apn();

  @AttributeDefinition(description = "The access point's user name; none if empty.", max = "50")
  String apn_user() default "";

  @AttributeDefinition(
      description = "The access point's password, best taken from an environment variable.",
      type = AttributeType.PASSWORD,
      max = "50")
  String apn_password() default "";

  @AttributeDefinition(
      description = "The SIM's PIN, if it asks for one. A wrong one is tried only once.",
      type = AttributeType.PASSWORD)
  String pin() default "";

  @AttributeDefinition(description = "Whether data may be sent on another operator's network.")
  boolean roaming() default true;

  @AttributeDefinition(
      description = "Whether the modem sleeps between messages while the pack is parked.")
  boolean sleep() default true;
}
