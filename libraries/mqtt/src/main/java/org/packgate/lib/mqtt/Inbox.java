package org.packgate.lib.mqtt;

import java.io.IOException;

/** Takes a connection's messages, one at a time, on a thread of the connection. */
public interface Inbox {
  /**
   * Returns whether to acknowledge the message. One that is not acknowledged comes again on a
   * persistent session's next connection.
   *
   * @param retained whether it was stored before the subscription
   * @throws IOException to end the connection
   */
  boolean accept(String topic, byte[] payload, boolean retained) throws IOException;

  /**
   * Hears of a message that was counted, acknowledged and not read. The reason follows "the
   * message".
   */
  default void skipped(String topic, String reason) {}
}
