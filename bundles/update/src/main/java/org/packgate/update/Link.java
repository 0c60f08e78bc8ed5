package org.packgate.update;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.packgate.api.link.Uplink;

/** One connection on which commands are subscribed. Each new connection is a new one of these. */
final class Link {
  private final Uplink uplink;
  private final Runnable wake;

  Link(Uplink uplink, Runnable wake) {
    this.uplink = uplink;
    this.wake = wake;
  }

  boolean isUp() {
    return uplink.isConnected();
  }

  /** Retained. */
  CompletableFuture<Void> publish(String topic, byte[] payload) {
    return waking(uplink.publish(topic, payload, true));
  }

  CompletableFuture<byte[]> fetch(String topic) {
    return waking(uplink.fetch(topic));
  }

  static boolean hasSucceeded(@Nullable CompletableFuture<?> result) {
    return result != null && result.isDone() && !result.isCompletedExceptionally();
  }

  /** What fails at once wakes nobody, or a retry would spin. */
  @SuppressWarnings("FutureReturnValueIgnored") // Waking cannot fail.
  private <T> CompletableFuture<T> waking(CompletableFuture<T> result) {
    if (!result.isCompletedExceptionally()) {
      result.whenComplete((value, failure) -> wake.run());
    }
    return result;
  }
}
