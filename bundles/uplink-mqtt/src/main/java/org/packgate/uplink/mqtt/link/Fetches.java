package org.packgate.uplink.mqtt.link;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** Single messages that other bundles wait for, each through a subscription of its own. */
final class Fetches {
  private static final int MOST_WAITING = 16;
  private final Map<String, CompletableFuture<byte[]>> waiting = new ConcurrentHashMap<>();
  private final Runnable wake;

  Fetches(Runnable wake) {
    this.wake = wake;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Waking cannot fail.
  CompletableFuture<byte[]> add(String topic) {
    waiting.values().removeIf(CompletableFuture::isDone);
    CompletableFuture<byte[]> result = new CompletableFuture<>();
    if (waiting.size() >= MOST_WAITING || waiting.putIfAbsent(topic, result) != null) {
      return CompletableFuture.failedFuture(
          new IOException("this topic, or " + MOST_WAITING + " others, are being fetched already"));
    }
    result.whenComplete((payload, failure) -> wake.run());
    wake.run();
    return result;
  }

  void arrived(Manifest manifest, String topic, byte[] payload) {
    String root = manifest.topic("");
    CompletableFuture<byte[]> result =
        topic.startsWith(root) ? waiting.get(topic.substring(root.length())) : null;
    if (result != null && payload.length > 0) {
      result.complete(payload);
    }
  }

  /** Keeps one connection's subscriptions in step with what is waited for. */
  Lane on(Flights flights, Manifest manifest) {
    Map<String, CompletableFuture<byte[]>> subscribed = new HashMap<>();
    return (nowMillis, last) -> {
      for (String topic : List.copyOf(subscribed.keySet())) {
        if (Objects.requireNonNull(subscribed.get(topic)).isDone()) {
          waiting.remove(topic, subscribed.remove(topic));
          flights.unsubscribe(manifest.topic(topic));
        }
      }
      for (Map.Entry<String, CompletableFuture<byte[]>> each : waiting.entrySet()) {
        if (!last
            && !each.getValue().isDone()
            && subscribed.putIfAbsent(each.getKey(), each.getValue()) == null) {
          flights.subscribe(manifest.topic(each.getKey()), () -> {});
        }
      }
      return Waiter.NEVER;
    };
  }

  /** Fails them all, and returns whether the connection ended over a refusal of one of them. */
  boolean closed(String reason) {
    Map<String, CompletableFuture<byte[]>> failed = Map.copyOf(waiting);
    waiting.clear();
    boolean refused = reason.contains("refuses the subscription") && !reason.contains("/#");
    failed.forEach(
        (topic, result) ->
            result.completeExceptionally(
                refused
                    ? new AccessDeniedException(topic)
                    : new IOException("the link to the broker has ended")));
    return refused;
  }
}
