package org.packgate.api.settings;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Attribute;
import org.osgi.annotation.bundle.Capability;

/** Announces a {@link SettingsCheck} in its bundle's manifest, with its name as {@code class}. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Capability(namespace = ChecksSettings.NAMESPACE, attribute = "class=${@class}")
public @interface ChecksSettings {
  String NAMESPACE = "org.packgate.settings";

  @Attribute
  String pid();
}
