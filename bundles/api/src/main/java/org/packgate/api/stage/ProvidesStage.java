package org.packgate.api.stage;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Attribute;
import org.osgi.annotation.bundle.Capability;

/**
 * Announces a {@link StageProvider} in its bundle's manifest, so that the core knows to hold
 * samples for it before the bundle has even started.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Capability(namespace = ProvidesStage.NAMESPACE)
public @interface ProvidesStage {
  String NAMESPACE = "org.packgate.stage";

  /** As {@link StageProvider#name}. */
  @Attribute
  String name();

  /** As {@link StageProvider#method}. */
  @Attribute
  String method() default "";

  /** If given, the stage runs only while this PID has a configuration file. */
  @Attribute
  String pid() default "";
}
