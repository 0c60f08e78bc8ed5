package org.packgate.lib.release;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What runs on a vehicle. It travels as two retained messages: a base that is seldom sent, and a
 * small one with the mode and the changes since that base.
 *
 * @param mode the launcher's: {@code normal}, {@code last_good} or {@code factory}
 * @param bundles by symbolic name
 * @param shadow likewise; none or one
 * @param files the hash of each file that releases have put over the box's own, by name
 * @param keys the fingerprints of the trusted keys
 */
public record Inventory(
    String mode,
    Map<String, Jar> bundles,
    Map<String, Jar> shadow,
    Map<String, String> files,
    List<String> keys) {
  public record Jar(String version, String sha256) {}

  public Inventory {
    bundles = Collections.unmodifiableMap(new TreeMap<>(bundles));
    shadow = Collections.unmodifiableMap(new TreeMap<>(shadow));
    files = Collections.unmodifiableMap(new TreeMap<>(files));
    keys = List.copyOf(keys);
  }

  /** The message for {@link UpdateTopics#INVENTORY_BASE}. */
  public byte[] writeBase() {
    return Json.write(changes(new Inventory(mode, Map.of(), Map.of(), Map.of(), List.of())));
  }

  /** The message for {@link UpdateTopics#INVENTORY}. What is gone since the base is null in it. */
  public byte[] writeChanges(Inventory base) {
    Map<String, Object> json = changes(base);
    json.put("mode", mode);
    json.put("base", SignedRelease.id(base.writeBase()));
    return Json.write(json);
  }

  /** Empty if the changes belong to another base, as they do for a moment when both are renewed. */
  public static Optional<Inventory> read(byte[] baseMessage, byte[] changesMessage)
      throws IOException {
    try {
      Json changes = Json.read(changesMessage);
      if (!changes.text("base").equals(SignedRelease.id(baseMessage))) {
        return Optional.empty();
      }
      List<Json> both = List.of(Json.read(baseMessage), changes);
      return Optional.of(
          new Inventory(
              changes.text("mode"),
              merge(both, "bundles", Inventory::jar),
              merge(both, "shadow", Inventory::jar),
              merge(both, "files", Json::text),
              both.get(changes.has("keys") ? 1 : 0).texts("keys")));
    } catch (IllegalArgumentException e) {
      throw new IOException("the inventory is unreadable: " + e.getMessage(), e);
    }
  }

  private Map<String, Object> changes(Inventory base) {
    Map<String, Object> json = new TreeMap<>();
    json.put("bundles", difference(base.bundles, bundles, Inventory::members));
    json.put("shadow", difference(base.shadow, shadow, Inventory::members));
    json.put("files", difference(base.files, files, hash -> hash));
    json.values().removeIf(Map.of()::equals);
    if (!keys.equals(base.keys)) {
      json.put("keys", keys);
    }
    return json;
  }

  private static <T> Map<String, @Nullable Object> difference(
      Map<String, T> old, Map<String, T> now, Function<T, Object> writer) {
    Map<String, @Nullable Object> changed = new TreeMap<>();
    old.keySet().stream()
        .filter(name -> !now.containsKey(name))
        .forEach(name -> changed.put(name, null));
    now.forEach(
        (name, value) -> {
          if (!value.equals(old.get(name))) {
            changed.put(name, writer.apply(value));
          }
        });
    return changed;
  }

  private static <T> Map<String, T> merge(
      List<Json> layers, String key, BiFunction<Json, String, T> reader) {
    Map<String, T> merged = new TreeMap<>();
    for (Json layer : layers) {
      Json entries = layer.object(key);
      for (String name : entries.names()) {
        if (entries.has(name)) {
          merged.put(name, reader.apply(entries, name));
        } else {
          merged.remove(name);
        }
      }
    }
    return merged;
  }

  private static Object members(Jar jar) {
    return new TreeMap<>(Map.of("version", jar.version(), "sha256", jar.sha256()));
  }

  private static Jar jar(Json entries, String name) {
    return new Jar(entries.object(name).text("version"), entries.object(name).text("sha256"));
  }
}
