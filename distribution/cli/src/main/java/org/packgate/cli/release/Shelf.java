package org.packgate.cli.release;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Parcel;
import org.packgate.lib.release.UpdateTopics;
import org.packgate.lib.telemetry.Topics;

/**
 * What the broker retains for one vehicle. A release is put there before its parts and cleared
 * after them, so however a run ends, the next one can tell from it which parts to clear. Each
 * method can be called again after it has failed.
 */
final class Shelf {
  private static final int BATCH_CHUNKS = 64;

  private final String vehicle;
  private final Broker broker;
  private final Set<Parcel> present = new HashSet<>();
  private final Set<Parcel> used = new LinkedHashSet<>();
  private boolean announced;

  Shelf(String vehicle, Broker broker) {
    this.vehicle = vehicle;
    this.broker = broker;
  }

  /** Takes on the parts of a release that an earlier run left. */
  void inherit(byte[] message) {
    used.addAll(Shipment.parcelsOf(message));
  }

  /** The broker may have lost everything. */
  void doubt() {
    announced = false;
    present.clear();
  }

  void stock(Shipment shipment, Predicate<Item> whole) throws IOException, InterruptedException {
    if (!announced) {
      clearParts(Shipment.parcelsOf(shipment.message));
      broker.publish(Map.of(Topics.of(vehicle, UpdateTopics.RELEASE), shipment.message), true);
      announced = true;
    }
    for (Parcel parcel : shipment.parcels(whole)) {
      if (!present.contains(parcel)) {
        used.add(parcel);
        publish(parcel, index -> shipment.chunk(parcel, index));
        present.add(parcel);
      }
    }
  }

  void clear() throws IOException, InterruptedException {
    clearParts(Set.of());
    broker.publish(Map.of(Topics.of(vehicle, UpdateTopics.RELEASE), new byte[0]), true);
  }

  void clearParts(Set<Parcel> spared) throws IOException, InterruptedException {
    for (Parcel parcel : List.copyOf(used)) {
      if (!spared.contains(parcel)) {
        present.remove(parcel);
        publish(parcel, index -> new byte[0]);
        used.remove(parcel);
      }
    }
  }

  private void publish(Parcel parcel, IntFunction<byte[]> chunks)
      throws IOException, InterruptedException {
    for (int first = 0; first < parcel.chunks(); first += BATCH_CHUNKS) {
      Map<String, byte[]> batch = new LinkedHashMap<>();
      for (int i = first; i < Math.min(parcel.chunks(), first + BATCH_CHUNKS); i++) {
        batch.put(Topics.of(vehicle, UpdateTopics.part(parcel, i)), chunks.apply(i));
      }
      broker.publish(batch, true);
    }
  }
}
