package org.packgate.cli.release;

import java.io.IOException;
import java.util.Map;

/** What a rollout needs of its connection. */
public interface Broker {
  /** In order, by topic. Returns once the broker has them all. */
  void publish(Map<String, byte[]> messages, boolean retained)
      throws IOException, InterruptedException;

  /** Rises with each connection, and is 0 while there is none. */
  int connection();
}
