package org.packgate.api.link;

import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;

/** The service through which other bundles share the one connection to the broker. */
@ProviderType
public interface Uplink {
  /**
   * Sends a message with QoS 1 to {@code packgate/<id>/<topic>}, ahead of the backlog and whatever
   * the budget. Nothing is stored: the result fails if there is no connection, or if that ends
   * before the broker has acknowledged.
   */
  CompletableFuture<Void> publish(String topic, byte[] payload, boolean retained);

  /** Whether the broker has acknowledged something on a connection that still stands. */
  boolean isConnected();
}
