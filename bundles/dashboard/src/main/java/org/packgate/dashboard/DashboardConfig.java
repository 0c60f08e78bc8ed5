package org.packgate.dashboard;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.packgate.lib.web.Access;

@ObjectClassDefinition(
    name = "Dashboard",
    description = "A read-only page, JSON, /health and /metrics, served while this file is there.")
public @interface DashboardConfig {
  @AttributeDefinition(
      description = "The TCP port. With 0 a free one is taken, which the status shows.",
      min = "0",
      max = "65535")
  int port() default 8080;

  @AttributeDefinition(
      description = "The IP address to listen on; 0.0.0.0 is all. Any but loopback needs a token.")
  String address() default Access.LOOPBACK;

  @AttributeDefinition(
      description =
          "What every request must bring: 16 characters or more, best taken from an environment variable.",
      type = AttributeType.PASSWORD)
  String token() default "";
}
