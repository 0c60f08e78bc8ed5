package org.packgate.cli.release;

import java.security.PublicKey;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.packgate.lib.release.Inventory;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Keys;
import org.packgate.lib.release.Release;
import org.packgate.lib.text.TextFiles;

/**
 * What the operator asks for. Each vehicle gets a {@link Release} of it that suits what it runs.
 */
public final class Draft {
  private static final Pattern ID =
      Pattern.compile("(?im)^\\h*+id\\h*+[=:]\\h*+([\"']?)(.{1,64}?)\\1(?:\\h++#.*|\\h*+)$");

  public final List<Content> contents = new ArrayList<>();
  public final List<String> removeBundles = new ArrayList<>();
  public final List<String> removeFiles = new ArrayList<>();
  public final List<String> revertFiles = new ArrayList<>();
  public final Set<Release.Flag> flags = EnumSet.noneOf(Release.Flag.class);
  public final List<PublicKey> keys = new ArrayList<>();
  public int gateSeconds;

  /** Throws an {@link IllegalArgumentException} if no vehicle could take it. */
  public void check() {
    release(1, "any", contents.stream().map(content -> content.item(null)).toList());
  }

  /**
   * The id that a vehicle has after this, if it brings the pack's settings and they spell one out.
   */
  public Optional<String> packId() {
    return contents.stream()
        .filter(content -> content.name.equals("packgate.pack.cfg"))
        .flatMap(content -> ID.matcher(TextFiles.decode(content.bytes)).results())
        .map(line -> line.group(2))
        .filter(id -> !id.contains("${"))
        .findFirst();
  }

  Release release(long counter, String vehicle, List<Item> items) {
    return new Release(
        counter,
        List.of(vehicle),
        items,
        removeBundles,
        removeFiles,
        revertFiles,
        flags,
        gateSeconds,
        keys);
  }

  /** Whether a vehicle is as this would leave it. */
  boolean isMetBy(Inventory inventory) {
    return contents.stream().allMatch(content -> content.runsIn(inventory))
        && removeBundles.stream().noneMatch(inventory.bundles()::containsKey)
        // An inventory does not list the box's own files, nor those that a release has hidden.
        && removeFiles.isEmpty()
        && revertFiles.isEmpty()
        && (keys.isEmpty()
            || Set.copyOf(inventory.keys())
                .equals(keys.stream().map(Keys::fingerprint).collect(Collectors.toSet())))
        && Set.of(Release.Flag.PARKED).containsAll(flags);
  }

  /** Whether an earlier release asks for the same, but for what it left out as running already. */
  boolean isAskedBy(Release earlier, String vehicle, Predicate<Content> runs) {
    Set<Item> sent =
        earlier.items().stream()
            .map(item -> new Item(item.kind(), item.name(), item.whole(), null))
            .collect(Collectors.toCollection(HashSet::new));
    return contents.stream()
            .allMatch(content -> sent.remove(content.item(null)) || runs.test(content))
        && sent.isEmpty()
        && earlier.vehicles().equals(List.of(vehicle))
        && earlier.removeBundles().equals(removeBundles)
        && earlier.removeFiles().equals(removeFiles)
        && earlier.revertFiles().equals(revertFiles)
        && earlier.flags().equals(flags)
        && earlier.gateSeconds() == gateSeconds
        && earlier.keys().equals(keys);
  }
}
