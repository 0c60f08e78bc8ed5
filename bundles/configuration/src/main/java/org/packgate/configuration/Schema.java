package org.packgate.configuration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The keys of one PID.
 *
 * @param factory whether it runs once for each of several files
 */
record Schema(String pid, boolean factory, List<Key> keys) {
  /** Finds a key in any letter case. */
  Optional<Key> key(String name) {
    return keys.stream()
        .filter(key -> !key.isPrefix() && key.id().equalsIgnoreCase(name))
        .findFirst()
        .or(
            () ->
                keys.stream()
                    .filter(
                        key ->
                            key.isPrefix()
                                && name.length() > key.id().length()
                                && name.regionMatches(true, 0, key.id(), 0, key.id().length()))
                    .findFirst());
  }

  List<String> names() {
    return keys.stream().map(key -> key.isPrefix() ? key.id() + "NAME" : key.id()).toList();
  }

  /** For a PID that several components share. */
  Schema merge(Schema other) {
    List<Key> all = new ArrayList<>(keys);
    other.keys.stream()
        .filter(key -> keys.stream().noneMatch(own -> own.id().equals(key.id())))
        .forEach(all::add);
    return new Schema(pid, factory || other.factory, all);
  }
}
