package org.packgate.update;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

@ObjectClassDefinition(name = "Updates", description = "Takes signed releases through the uplink.")
@interface UpdateConfig {
  @AttributeDefinition(
      description =
          "A PEM file of the public keys whose releases are taken. With none, no release is taken.")
  String trusted_key() default "";

  @AttributeDefinition(
      description =
          "How long a release is watched before it commits, unless the release itself says.",
      min = "1",
      max = "3600")
  int gate_seconds() default 10;

  @AttributeDefinition(
      description = "How long a release has to reach the broker again.",
      min = "5",
      max = "3600")
  int broker_seconds() default 30;

  @AttributeDefinition(description = "The same, on a box with a modem.", min = "5", max = "3600")
  int modem_seconds() default 240;
}
