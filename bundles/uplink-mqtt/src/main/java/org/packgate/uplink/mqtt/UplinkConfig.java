package org.packgate.uplink.mqtt;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The keys of {@code packgate.uplink.mqtt.cfg}. */
@ObjectClassDefinition(name = "MQTT uplink", description = "Sends telemetry to an MQTT broker.")
@interface UplinkConfig {
  @AttributeDefinition(
      description =
          "The broker: tcp://host:1883, or ssl://host:8883 for TLS. mqtt:// and mqtts:// mean the same.")
  String broker();

  @AttributeDefinition(
      description = "How records are written on the wire.",
      options = {
        @Option(label = "json", value = "json"),
        @Option(label = "compact", value = "compact")
      })
  String format() default "json";

  @AttributeDefinition(description = "The name to log in with; none if empty.", max = "1024")
  String username() default "";

  @AttributeDefinition(
      description = "The password, best taken from an environment variable.",
      type = AttributeType.PASSWORD,
      max = "16384")
  String password() default "";

  @AttributeDefinition(description = "A file that holds only the password.")
  String password_file() default "";

  @AttributeDefinition(
      description = "A PEM file of the certificate authorities to trust; the system's if empty.")
  String ca_file() default "";

  @AttributeDefinition(description = "A PEM file of this vehicle's certificate and its chain.")
  String certificate_file() default "";

  @AttributeDefinition(
      description = "A PEM file of the certificate's private key; certificate.file if empty.")
  String key_file() default "";

  @AttributeDefinition(
      description = "The MQTT client identifier; packgate- and the pack's id if empty.",
      max = "256")
  String client_id() default "";

  @AttributeDefinition(
      description = "Seconds of silence before the link is tested with a ping.",
      min = "5",
      max = "3600")
  int keepalive_seconds() default 240;

  @AttributeDefinition(
      description =
          "Seconds that connecting, and each acknowledgement, may take. A modem gets more.",
      min = "1",
      max = "600")
  int timeout_seconds() default 30;

  @AttributeDefinition(
      description =
          "The way to the broker. With auto, a modem is used while the system's network fails.",
      options = {
        @Option(label = "auto", value = "auto"),
        @Option(label = "system", value = "system"),
        @Option(label = "modem", value = "modem")
      })
  String route() default "auto";

  @AttributeDefinition(
      description = "Seconds of sample time between records while driving.",
      min = "1",
      max = "3600")
  int driving_seconds() default 1;

  @AttributeDefinition(
      description = "Seconds of sample time between records while charging.",
      min = "1",
      max = "3600")
  int charging_seconds() default 1;

  @AttributeDefinition(
      description = "Seconds of sample time between records while the pack is parked.",
      min = "1",
      max = "86400")
  int parked_seconds() default 300;

  @AttributeDefinition(
      description = "Seconds that a record may wait for others to share its write to the disk.",
      min = "0",
      max = "10")
  double batch_seconds() default 8;

  @AttributeDefinition(
      description = "Seconds that compact records wait to share a message while driving.",
      min = "1",
      max = "86400")
  int send_driving_seconds() default 60;

  @AttributeDefinition(
      description = "Seconds that compact records wait to share a message while charging.",
      min = "1",
      max = "86400")
  int send_charging_seconds() default 120;

  @AttributeDefinition(
      description = "Seconds that compact records wait to share a message while parked.",
      min = "1",
      max = "86400")
  int send_parked_seconds() default 1800;

  @AttributeDefinition(
      description = "The outbox's size on disk, past which the oldest records are dropped.",
      min = "1",
      max = "4096")
  int outbox_megabytes() default 64;

  @AttributeDefinition(
      description =
          "Millions of metered bytes a month, both ways, with TCP and TLS; 0 for no limit.",
      min = "0",
      max = "1000000")
  double budget_megabytes() default 0;

  @AttributeDefinition(
      description = "The day of the month, in UTC, on which the budget starts anew.",
      min = "1",
      max = "31")
  int budget_reset_day() default 1;

  @AttributeDefinition(
      description =
          "Whether bytes over the system's network count against the budget. A modem's always do.")
  boolean system_metered() default true;

  @AttributeDefinition(
      description =
          "Whether to describe the pack to Home Assistant, and send it a JSON state each minute.")
  boolean homeassistant() default false;

  @AttributeDefinition(description = "Home Assistant's discovery prefix.", max = "256")
  String homeassistant_prefix() default "homeassistant";
}
