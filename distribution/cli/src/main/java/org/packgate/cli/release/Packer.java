package org.packgate.cli.release;

import java.security.KeyPair;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.release.Inventory;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Keys;
import org.packgate.lib.release.Parcel;
import org.packgate.lib.release.RefusedException;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report;
import org.packgate.lib.release.SignedRelease;

/** Makes a draft into the signed release that suits one vehicle. */
public final class Packer {
  /** Reports are not signed. A false one must not make us use up a vehicle's counters. */
  private static final long MOST_BELIEVED_COUNTER = Release.MOST_COUNTER / 2;

  private final Draft draft;
  private final KeyPair key;
  private final Bases bases;
  private final InstantSource clock;

  public Packer(Draft draft, KeyPair key, Bases bases, InstantSource clock) {
    this.draft = draft;
    this.key = key;
    this.bases = bases;
    this.clock = clock;
  }

  /** Packs a release that withdraws this one's. */
  Packer cancelling() {
    Draft cancel = new Draft();
    cancel.flags.add(Release.Flag.CANCEL);
    return new Packer(cancel, key, bases, clock);
  }

  Optional<String> packId() {
    return draft.packId();
  }

  boolean isNeedless(Heard.View view) {
    Inventory inventory = settled(view);
    return inventory != null && draft.isMetBy(inventory);
  }

  /** Whether an inventory shows the draft's jars and files. */
  boolean isShownBy(@Nullable Inventory inventory) {
    return inventory != null
        && draft.contents.stream().allMatch(content -> content.runsIn(inventory));
  }

  /** The release at the broker, if it is this draft's from an earlier run and is still of use. */
  Optional<Shipment> earlier(String vehicle, Heard.View view) {
    byte[] message = view.release().array();
    Release release = ours(message).orElse(null);
    Inventory inventory = view.inventory();
    if (release == null
        || !draft.isAskedBy(
            release, vehicle, content -> inventory != null && content.runsIn(inventory))) {
      return Optional.empty();
    }
    Shipment shipment = ship(message, release);
    Report.Entry entry = view.about(shipment.id);
    Report report = view.report();
    boolean usable =
        entry == null
            ? shipment.hasEveryDelta() && (report == null || report.counter() < release.counter())
            : switch (entry.state()) {
              case QUEUED, RECEIVING -> shipment.hasEveryDelta();
              case WAITING, TRIAL, REFUSED, ROLLED_BACK -> true;
              case COMMITTED -> isShownBy(inventory);
              case REPLACED -> false;
            };
    return usable ? Optional.of(shipment) : Optional.empty();
  }

  /** Throws an {@link IllegalArgumentException} that says why nothing should be sent. */
  Shipment pack(String vehicle, Heard.View view) {
    Inventory inventory = view.inventory();
    Optional<Release> waiting = ours(view.release().array());
    if (inventory != null
        && !trusts(inventory)
        && isAwaited(view)
        && isTrusted(view.release().array(), inventory)) {
      throw new IllegalArgumentException(
          "wrong key: the vehicle does not trust "
              + Keys.fingerprint(key.getPublic())
              + ", so the release that waits for it is left alone");
    }
    Report report = view.report();
    long last =
        Math.max(report == null ? 0 : report.counter(), waiting.map(Release::counter).orElse(0L));
    if (last > MOST_BELIEVED_COUNTER) {
      throw new IllegalArgumentException("its reported counter, " + last + ", is beyond belief");
    }
    Inventory settled = settled(view);
    List<Content> needed =
        draft.contents.stream()
            .filter(content -> settled == null || !content.runsIn(settled))
            .toList();
    Release release =
        draft.release(
            Math.max(last + 1, clock.millis()),
            vehicle,
            needed.stream().map(content -> content.item(bases.patch(content, inventory))).toList());
    return ship(SignedRelease.sign(release, key), release);
  }

  /**
   * The inventory, if the vehicle would take our release, and nothing else is about to change it.
   */
  private @Nullable Inventory settled(Heard.View view) {
    Inventory inventory = view.inventory();
    return inventory != null
            && view.isOnline()
            && inventory.mode().equals("normal")
            && trusts(inventory)
            && !view.isBusy()
            && !isAwaited(view)
        ? inventory
        : null;
  }

  private static boolean isAwaited(Heard.View view) {
    Report.Entry entry = view.about(SignedRelease.id(view.release().array()));
    return view.release().hasRemaining() && (entry == null || !entry.state().isFinal());
  }

  private boolean trusts(Inventory inventory) {
    return inventory.keys().contains(Keys.fingerprint(key.getPublic()));
  }

  private static boolean isTrusted(byte[] message, Inventory inventory) {
    try {
      return inventory.keys().contains(SignedRelease.signer(message));
    } catch (RefusedException unsigned) {
      return false;
    }
  }

  private Optional<Release> ours(byte[] message) {
    try {
      return Optional.of(SignedRelease.verify(message, List.of(key.getPublic())));
    } catch (RefusedException notOurs) {
      return Optional.empty();
    }
  }

  private Shipment ship(byte[] message, Release release) {
    Map<Parcel, byte[]> parcels = new HashMap<>();
    for (Content content : draft.contents) {
      parcels.put(content.parcel, content.bytes);
      for (Item item : release.items()) {
        Item.Patch patch = item.patch();
        if (patch != null && item.whole().equals(content.parcel)) {
          bases
              .delta(patch.base(), content)
              .ifPresent(delta -> parcels.put(Parcel.of(delta), delta));
        }
      }
    }
    return new Shipment(message, release, parcels);
  }
}
