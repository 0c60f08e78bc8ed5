package org.packgate.configuration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The folder's files as they were when each last stood still. It polls, because change
 * notifications miss the target of a link and a folder that is replaced or mounted.
 */
final class SettledFiles {
  static final long QUIET_MILLIS = 1000;

  /** A last line with no end is how a copy that has stalled looks. */
  static final long UNFINISHED_QUIET_MILLIS = 3000;

  /** At the start a file's age shows that it has settled, so most starts do not wait at all. */
  static final long START_AGE_MILLIS = 250;

  /** A file seen to change; one that has gone has no stamp. */
  private record Change(Map<String, Object> stamp, long sinceMillis) {}

  private final ConfigFolder folder;
  private final String attributes;
  private final Map<String, Map<String, Object>> stamps = new HashMap<>();
  private final Map<String, ConfigFolder.Content> contents = new TreeMap<>();
  private final Map<String, Change> changes = new HashMap<>();
  private final Set<String> fromReleases = new HashSet<>();
  private @Nullable String failure;

  SettledFiles(ConfigFolder folder) {
    this.folder = folder;
    // The inode's change time also shows new permissions, and a copy that keeps size and date.
    attributes =
        folder.path().getFileSystem().supportedFileAttributeViews().contains("unix")
            ? "unix:size,lastModifiedTime,ctime,ino"
            : "size,lastModifiedTime";
  }

  /**
   * Takes every file that was not written just now. The wall clock may be years out, either way.
   */
  void start(long nowMillis, long unixMillis) {
    poll(nowMillis);
    for (Map.Entry<String, Change> change : Map.copyOf(changes).entrySet()) {
      Map<String, Object> stamp = change.getValue().stamp();
      if (!(stamp.get("lastModifiedTime") instanceof FileTime written)
          || Math.abs(unixMillis - written.toMillis()) >= START_AGE_MILLIS) {
        settle(change.getKey(), stamp, folder.read(change.getKey()));
      }
    }
  }

  /**
   * Takes at once what a release has changed or taken back, which the launcher has finished
   * writing.
   */
  void settleReleases(long nowMillis) {
    poll(nowMillis);
    for (Map.Entry<String, Change> change : Map.copyOf(changes).entrySet()) {
      String name = change.getKey();
      if (folder.isFromRelease(name) || fromReleases.contains(name)) {
        if (change.getValue().stamp().isEmpty()) {
          forget(name);
        } else {
          settle(name, change.getValue().stamp(), folder.read(name));
        }
      }
    }
    fromReleases.removeIf(name -> !folder.isFromRelease(name));
  }

  /** Takes a reading of a monotonic clock, and tells whether there is anything new to apply. */
  boolean poll(long nowMillis) {
    String before = failure;
    Set<String> listed;
    try {
      listed = folder.names();
      failure = null;
    } catch (IOException e) {
      failure = String.valueOf(e.getMessage());
      changes.clear();
      return !failure.equals(before);
    }
    Set<String> names = names();
    names.addAll(listed);
    boolean news = before != null;
    for (String name : names) {
      news |= follow(name, listed.contains(name) ? stamp(name) : Map.of(), nowMillis);
    }
    return news;
  }

  Map<String, ConfigFolder.Content> contents() {
    return contents;
  }

  /** The files that are there, settled or not. */
  Set<String> names() {
    Set<String> names = new TreeSet<>(contents.keySet());
    names.addAll(changes.keySet());
    return names;
  }

  boolean isChanging() {
    return !changes.isEmpty();
  }

  /** Why the folder cannot be listed. */
  Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  private boolean follow(String name, Map<String, Object> stamp, long nowMillis) {
    if (stamp.equals(stamps.get(name))) {
      changes.remove(name);
      return false;
    }
    Change change = changes.get(name);
    if (change == null || !change.stamp().equals(stamp)) {
      changes.put(name, new Change(stamp, nowMillis));
      return false;
    }
    long quiet = nowMillis - change.sinceMillis();
    if (quiet < QUIET_MILLIS) {
      return false;
    }
    if (stamp.isEmpty()) {
      forget(name);
      return true;
    }
    ConfigFolder.Content content = folder.read(name);
    boolean finished = content.text().isEmpty() || content.text().endsWith("\n");
    return (finished || quiet >= UNFINISHED_QUIET_MILLIS) && settle(name, stamp, content);
  }

  private boolean settle(String name, Map<String, Object> stamp, ConfigFolder.Content content) {
    if (!stamp.equals(stamp(name))) {
      return false;
    }
    changes.remove(name);
    stamps.put(name, stamp);
    contents.put(name, content);
    noteOrigin(name);
    return true;
  }

  private void forget(String name) {
    changes.remove(name);
    stamps.remove(name);
    contents.remove(name);
    noteOrigin(name);
  }

  private void noteOrigin(String name) {
    if (folder.isFromRelease(name)) {
      fromReleases.add(name);
    }
  }

  private Map<String, Object> stamp(String name) {
    try {
      return Files.readAttributes(folder.file(name), attributes);
    } catch (IOException e) {
      // Listed but out of reach, like a broken link: reading it gives the message.
      return Map.of("unreachable", true);
    }
  }
}
