package org.packgate.update;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A retained message, which is sent when it differs from what the broker has. */
final class Retained {
  private final String topic;
  private byte[] sent = new byte[0];
  private @Nullable CompletableFuture<Void> answer;

  Retained(String topic) {
    this.topic = topic;
  }

  boolean isCurrent(byte[] payload) {
    return answer != null && !answer.isCompletedExceptionally() && Arrays.equals(payload, sent);
  }

  /** Returns false if the uplink would not take it. */
  boolean keep(Link link, byte[] payload) {
    if (!isCurrent(payload)) {
      sent = payload;
      answer = link.publish(topic, payload);
    }
    return isCurrent(payload);
  }

  /** The broker may have lost it. */
  void forget() {
    answer = null;
  }
}
