package org.packgate.lib.release;

import java.security.PublicKey;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The manifest: what is to change, all or nothing, on which vehicles. One that breaks a limit
 * cannot be made: the {@link IllegalArgumentException} says why.
 *
 * @param counter must exceed that of every release that the vehicle has taken before
 * @param revertFiles go back to the box's own
 * @param gateSeconds how long the new set is watched, or 0 for the vehicle's setting
 * @param keys if there are any, they replace the trusted keys once the release commits
 */
public record Release(
    long counter,
    List<String> vehicles,
    List<Item> items,
    List<String> removeBundles,
    List<String> removeFiles,
    List<String> revertFiles,
    Set<Flag> flags,
    int gateSeconds,
    List<PublicKey> keys) {
  public static final int MOST_VEHICLES = 1000;
  public static final int MOST_CHANGES = 100;
  public static final int MOST_KEYS = 16;
  public static final int MOST_GATE_SECONDS = 3600;
  public static final long MOST_BYTES = 64 << 20;

  /** The largest whole number that every JSON reader keeps exact. */
  public static final long MOST_COUNTER = (1L << 53) - 1;

  public enum Flag {
    /** Waits until the vehicle is parked. */
    PARKED,
    /** Restarts the gateway even if a swap would do. */
    RESTART,
    /** Goes back to the set before the committed one. */
    PREVIOUS,
    /** Makes the shadow the estimator. */
    PROMOTE_SHADOW,
    DROP_SHADOW,
    /** Changes nothing, and so only replaces a release that is not yet on trial. */
    CANCEL
  }

  public Release {
    vehicles = List.copyOf(vehicles);
    items = List.copyOf(items);
    removeBundles = List.copyOf(removeBundles);
    removeFiles = List.copyOf(removeFiles);
    revertFiles = List.copyOf(revertFiles);
    flags = Set.copyOf(flags);
    keys = List.copyOf(keys);
    require(
        counter >= 1 && counter <= MOST_COUNTER, "the counter must be from 1 to " + MOST_COUNTER);
    require(
        !vehicles.isEmpty() && vehicles.size() <= MOST_VEHICLES,
        "a release must name 1 to " + MOST_VEHICLES + " vehicles");
    require(
        gateSeconds >= 0 && gateSeconds <= MOST_GATE_SECONDS,
        "the gate may last at most " + MOST_GATE_SECONDS + " s");
    require(keys.size() <= MOST_KEYS, "at most " + MOST_KEYS + " keys can be trusted");
    require(
        items.stream().mapToLong(item -> item.whole().size()).sum() <= MOST_BYTES,
        "a release may bring at most " + (MOST_BYTES >> 20) + " MB");
    removeBundles.forEach(Names::requireBundle);
    removeFiles.forEach(Names::requireFile);
    revertFiles.forEach(Names::requireFile);
    List<String> changes = new ArrayList<>();
    items.forEach(
        item ->
            changes.add(
                switch (item.kind()) {
                  case BUNDLE -> "the bundle " + item.name();
                  case FILE -> "the file " + item.name();
                  case SHADOW -> "the shadow";
                }));
    removeBundles.forEach(name -> changes.add("the bundle " + name));
    Stream.concat(removeFiles.stream(), revertFiles.stream())
        .forEach(name -> changes.add("the file " + name));
    Stream.of(Flag.PROMOTE_SHADOW, Flag.DROP_SHADOW)
        .filter(flags::contains)
        .forEach(flag -> changes.add("the shadow"));
    require(
        changes.size() <= MOST_CHANGES, "a release may make at most " + MOST_CHANGES + " changes");
    Set<String> seen = new HashSet<>();
    changes.forEach(
        change -> require(seen.add(change), "the release changes " + change + " twice"));
    require(
        changes.isEmpty() || !flags.contains(Flag.PREVIOUS),
        "a rollback cannot make other changes too");
    require(
        !flags.contains(Flag.CANCEL) || (flags.size() == 1 && changes.isEmpty() && keys.isEmpty()),
        "a cancellation cannot do anything else");
    require(
        !changes.isEmpty()
            || flags.contains(Flag.CANCEL)
            || !keys.isEmpty()
            || flags.contains(Flag.PREVIOUS)
            || flags.contains(Flag.RESTART),
        "the release changes nothing");
  }

  /** A release of these items alone. */
  public static Release of(long counter, String vehicle, List<Item> items) {
    return new Release(
        counter, List.of(vehicle), items, List.of(), List.of(), List.of(), Set.of(), 0, List.of());
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
