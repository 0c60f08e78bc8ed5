package org.packgate.api.status;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service that adds a section to {@code packgate status}. Any thread may ask, and must not wait.
 */
@ConsumerType
public interface StatusReporter {
  /** The section's key, such as {@code uplink}. */
  String section();

  /** Strings, finite numbers, booleans, and lists and maps of them, in snake case. No secrets. */
  Map<String, Object> status();

  /** What is wrong right now, a sentence each. */
  default List<String> warnings() {
    return List.of();
  }
}
