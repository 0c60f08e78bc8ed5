package org.packgate.update;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.durable.DurableFiles;
import org.packgate.lib.release.Hashes;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Parcel;
import org.packgate.lib.release.RefusedException;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.delta.Delta;

/**
 * Gets a release's items onto the disk, each by the cheapest way: found here, a delta, or whole.
 */
final class Transfer {
  /** Left for the checkpoint and the outbox. */
  private static final long SPARE_BYTES = 2 << 20;

  private final Release release;
  private final Path folder;
  private final Box box;
  private final Map<Item, Path> ready = new LinkedHashMap<>();
  private final Set<String> wants;
  private long doneBytes;
  private @Nullable Download download;

  /** Takes the hashes of the items whose delta is known to be of no use. */
  Transfer(Release release, List<String> wants, Path folder, Box box)
      throws IOException, RefusedException {
    this.release = release;
    this.wants = new LinkedHashSet<>(wants);
    this.folder = folder;
    this.box = box;
    DurableFiles.createFolder(folder);
    Set<String> useful = new HashSet<>();
    long needed = SPARE_BYTES;
    for (Item item : release.items()) {
      Path own = file(item.whole());
      Optional<Path> found = box.locate(item.whole().sha256());
      Item.Patch patch = item.patch();
      if (found.isPresent()
          || (Files.exists(own) && Hashes.of(own).equals(item.whole().sha256()))) {
        ready.put(item, found.orElse(own));
      } else if (patch != null && box.locate(patch.base()).isEmpty()) {
        this.wants.add(item.whole().sha256());
      }
      useful.addAll(List.of(item.whole().sha256(), parcel(item).sha256()));
      // The launcher stores a copy, and the framework another.
      needed +=
          2L * item.whole().size()
              + (ready.containsKey(item)
                  ? 0
                  : (long) item.whole().size() + (patch == null ? 0 : patch.delta().size()));
    }
    clear(folder, useful);
    requireSpace(needed, folder.toFile().getUsableSpace());
  }

  static void requireSpace(long neededBytes, long freeBytes) throws RefusedException {
    if (freeBytes < neededBytes) {
      throw new RefusedException(
          "not enough free space: it needs "
              + (neededBytes >> 10)
              + " KB, and "
              + (freeBytes >> 10)
              + " KB are free");
    }
  }

  /** Removes every file but these. */
  static void clear(Path folder, Set<String> keep) throws IOException {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file :
            files.filter(each -> !keep.contains(String.valueOf(each.getFileName()))).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  /** Returns whether every item is ready. */
  boolean pump(@Nullable Link link) throws IOException, RefusedException {
    for (Item item : release.items()) {
      while (!ready.containsKey(item)) {
        if (!advance(item, link)) {
          return false;
        }
      }
    }
    return true;
  }

  Map<Item, Path> paths() {
    return ready;
  }

  List<String> wants() {
    return release.items().stream()
        .filter(item -> !ready.containsKey(item))
        .map(item -> item.whole().sha256())
        .filter(wants::contains)
        .distinct()
        .toList();
  }

  long receivedBytes() {
    return doneBytes + (download == null ? 0 : download.receivedBytes());
  }

  long totalBytes() {
    return doneBytes
        + release.items().stream()
            .filter(item -> !ready.containsKey(item))
            .mapToLong(item -> parcel(item).size())
            .sum();
  }

  String awaitedTopic() {
    return download == null ? "" : download.nextTopic();
  }

  void close() {
    if (download != null) {
      download.close();
      download = null;
    }
  }

  /** Returns false if it must wait for the broker. */
  private boolean advance(Item item, @Nullable Link link) throws IOException, RefusedException {
    Parcel parcel = parcel(item);
    Item.Patch patch = patch(item);
    if (download == null) {
      download = new Download(parcel, file(parcel));
    }
    try {
      if (!download.pump(link)) {
        return false;
      }
      if (patch != null) {
        apply(patch, item.whole());
      }
      ready.put(item, file(item.whole()));
      doneBytes += parcel.size();
    } catch (Download.DamagedException e) {
      if (patch == null) {
        throw new RefusedException(
            "altered: " + item.name() + " cannot be used, as " + e.getMessage());
      }
      wants.add(item.whole().sha256());
    }
    close();
    return true;
  }

  private void apply(Item.Patch patch, Parcel whole) throws IOException, Download.DamagedException {
    Path made = folder.resolve("made");
    try {
      Files.deleteIfExists(made);
      Delta.apply(
          box.locate(patch.base()).orElseThrow(() -> new IOException("its base has gone")),
          file(patch.delta()),
          made,
          whole.size());
    } catch (IOException e) {
      throw new Download.DamagedException(String.valueOf(e.getMessage()));
    }
    if (!Hashes.of(made).equals(whole.sha256())) {
      throw new Download.DamagedException("its delta makes another file");
    }
    Files.move(made, file(whole), StandardCopyOption.REPLACE_EXISTING);
  }

  private Item.@Nullable Patch patch(Item item) {
    return wants.contains(item.whole().sha256()) ? null : item.patch();
  }

  private Parcel parcel(Item item) {
    Item.Patch patch = patch(item);
    return patch == null ? item.whole() : patch.delta();
  }

  private Path file(Parcel parcel) {
    return folder.resolve(parcel.sha256());
  }
}
