package org.packgate.update;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.packgate.api.link.Uplink;
import org.packgate.lib.release.Parcel;
import org.packgate.lib.release.UpdateTopics;

/** Retains messages, and stands for the uplink. Topics lack {@code packgate/<id>/}. */
final class FakeBroker implements Uplink {
  final Map<String, byte[]> retained = new HashMap<>();
  final List<String> published = new ArrayList<>();
  final List<String> fetched = new ArrayList<>();
  boolean up = true;
  boolean dropsWrites;
  boolean refusesFetches;
  int chunksLeft = Integer.MAX_VALUE;
  private final Map<String, CompletableFuture<byte[]>> waiting = new HashMap<>();

  void put(String topic, byte[] payload) {
    retained.put(topic, payload);
    serve();
  }

  void put(byte[] content) {
    Parcel parcel = Parcel.of(content);
    for (int i = 0; i < parcel.chunks(); i++) {
      put(UpdateTopics.part(parcel, i), parcel.chunk(content, i));
    }
  }

  void cut() {
    up = false;
    waiting.values().forEach(result -> result.completeExceptionally(new IOException("ended")));
    waiting.clear();
  }

  @Override
  public CompletableFuture<Void> publish(String topic, byte[] payload, boolean retain) {
    if (!up) {
      return CompletableFuture.failedFuture(new IOException("no link"));
    }
    published.add(topic);
    if (!dropsWrites) {
      put(topic, payload);
    }
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public CompletableFuture<byte[]> fetch(String topic) {
    if (refusesFetches) {
      return CompletableFuture.failedFuture(new AccessDeniedException(topic));
    }
    CompletableFuture<byte[]> result = new CompletableFuture<>();
    waiting.put(topic, result);
    serve();
    return result;
  }

  @Override
  public boolean isConnected() {
    return up;
  }

  private void serve() {
    waiting.forEach(
        (topic, result) -> {
          if (!result.isDone() && retained.containsKey(topic) && chunksLeft-- > 0) {
            fetched.add(topic);
            result.complete(retained.get(topic));
          }
        });
  }
}
