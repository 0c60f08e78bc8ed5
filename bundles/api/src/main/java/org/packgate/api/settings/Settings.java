package org.packgate.api.settings;

import org.osgi.annotation.versioning.ProviderType;

/**
 * Registered once every configuration file found at the start has reached its component. Samples
 * flow only while it is there, so no stage ever runs on defaults by accident.
 */
@ProviderType
public interface Settings {
  /** Whether a configuration, from its file or the last good one, is in force for this PID. */
  boolean isConfigured(String pid);
}
