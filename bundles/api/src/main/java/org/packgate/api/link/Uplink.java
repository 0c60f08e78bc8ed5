package org.packgate.api.link;

import java.nio.file.AccessDeniedException;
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

  /**
   * Gets the retained message of {@code packgate/<id>/<topic>}, or if there is none, the next one
   * that is not empty. The subscription lasts until then, or until the result is cancelled. The
   * result fails if there is no connection or that ends, and with a {@link AccessDeniedException}
   * if the broker refuses the subscription. At most 16 topics can be fetched at a time, each once.
   */
  CompletableFuture<byte[]> fetch(String topic);

  /** Whether the broker has acknowledged something on a connection that still stands. */
  boolean isConnected();
}
