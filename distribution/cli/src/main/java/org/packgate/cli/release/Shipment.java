package org.packgate.cli.release;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Parcel;
import org.packgate.lib.release.RefusedException;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.SignedRelease;

/** A signed release, with the bytes of its parcels. */
final class Shipment {
  final byte[] message;
  final String id;
  private final Release release;
  private final Map<Parcel, byte[]> bytes;

  Shipment(byte[] message, Release release, Map<Parcel, byte[]> bytes) {
    this.message = message;
    this.release = release;
    this.bytes = bytes;
    id = SignedRelease.id(message);
  }

  /** Every parcel that a message names, whoever signed it. */
  static Set<Parcel> parcelsOf(byte[] message) {
    try {
      return parcels(SignedRelease.readUnverified(message), item -> true);
    } catch (RefusedException noRelease) {
      return new LinkedHashSet<>();
    }
  }

  /** The deltas, and the whole of each item that has none or that is chosen. */
  Set<Parcel> parcels(Predicate<Item> whole) {
    Set<Parcel> parcels = parcels(release, whole);
    parcels.retainAll(bytes.keySet());
    return parcels;
  }

  boolean hasEveryDelta() {
    return bytes.keySet().containsAll(parcels(release, item -> false));
  }

  byte[] chunk(Parcel parcel, int index) {
    return parcel.chunk(Objects.requireNonNull(bytes.get(parcel)), index);
  }

  String describe() {
    StringJoiner items = new StringJoiner("; ", ": ", "").setEmptyValue("");
    for (Item item : release.items()) {
      Item.Patch patch = item.patch();
      items.add(
          item.name()
              + ", "
              + (patch == null ? "" : "a delta of " + patch.delta().size() + " for ")
              + item.whole().size()
              + " bytes");
    }
    return "release " + id + items;
  }

  private static Set<Parcel> parcels(Release release, Predicate<Item> whole) {
    Set<Parcel> parcels = new LinkedHashSet<>();
    for (Item item : release.items()) {
      Item.Patch patch = item.patch();
      if (patch != null) {
        parcels.add(patch.delta());
      }
      if (patch == null || whole.test(item)) {
        parcels.add(item.whole());
      }
    }
    return parcels;
  }
}
