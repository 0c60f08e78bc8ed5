package org.packgate.api.link;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service that takes messages sent to the vehicle. While it is registered, the uplink subscribes
 * to {@code packgate/<id>/command/<name>/#}, so retained messages arrive at each connection.
 * Whoever can reach the broker may have sent them.
 */
@ConsumerType
public interface CommandListener {
  /** A larger message is counted and skipped. */
  int MOST_BYTES = 64 * 1024;

  /** One level of a topic. */
  String name();

  /**
   * It must not wait.
   *
   * @param topic what follows {@code command/<name>/}
   * @return false if the message is malformed, which the uplink counts
   */
  boolean received(String topic, byte[] payload);

  /** Called once the subscription stands, on each connection. It must not wait. */
  void connected(Uplink uplink);
}
