package org.packgate.lib.mqtt;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to reach the broker.
 *
 * @param authorities a PEM file of the certificates to trust; null for the system's
 * @param patience how long a connection or an acknowledgement may take
 */
public record LinkSettings(
    BrokerAddress broker,
    String clientId,
    String username,
    String password,
    @Nullable Path authorities,
    int keepAliveSeconds,
    Duration patience) {
  /** Leaves out the password. */
  @Override
  public String toString() {
    return clientId + " at " + broker.url();
  }
}
