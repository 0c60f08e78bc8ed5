package org.packgate.lib.release;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A release as JSON. An unknown key is refused, since to pass over it would apply half a release.
 */
final class ManifestFormat {
  private static final int VERSION = 1;

  private ManifestFormat() {}

  static byte[] write(Release release) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("version", VERSION);
    json.put("counter", release.counter());
    json.put("vehicles", release.vehicles());
    json.put("items", release.items().stream().map(ManifestFormat::members).toList());
    json.put("remove_bundles", release.removeBundles());
    json.put("remove_files", release.removeFiles());
    json.put("revert_files", release.revertFiles());
    json.put("flags", release.flags().stream().map(Json::word).sorted().toList());
    json.put("keys", release.keys().stream().map(Keys::text).toList());
    json.values().removeIf(List.of()::equals);
    if (release.gateSeconds() > 0) {
      json.put("gate_seconds", release.gateSeconds());
    }
    return Json.write(json);
  }

  static Release read(byte[] manifest) {
    Json json = Json.read(manifest);
    if (json.number("version") != VERSION) {
      throw new IllegalArgumentException(
          "it has version " + json.number("version") + ", and this updater reads " + VERSION);
    }
    json.only(
        "version",
        "counter",
        "vehicles",
        "items",
        "remove_bundles",
        "remove_files",
        "revert_files",
        "flags",
        "keys",
        "gate_seconds");
    return new Release(
        json.number("counter"),
        json.texts("vehicles"),
        json.objects("items").stream().map(ManifestFormat::item).toList(),
        json.texts("remove_bundles"),
        json.texts("remove_files"),
        json.texts("revert_files"),
        json.texts("flags").stream()
            .map(word -> Json.constant(Release.Flag.class, word))
            .collect(Collectors.toSet()),
        json.integer("gate_seconds"),
        json.texts("keys").stream().map(Keys::fromText).toList());
  }

  private static Map<String, Object> members(Item item) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("kind", Json.word(item.kind()));
    json.put("name", item.name());
    json.putAll(members(item.whole()));
    Item.Patch patch = item.patch();
    if (patch != null) {
      json.put("base", patch.base());
      json.put("delta", members(patch.delta()));
    }
    return json;
  }

  private static Map<String, Object> members(Parcel parcel) {
    return new TreeMap<>(Map.of("sha256", parcel.sha256(), "size", parcel.size()));
  }

  private static Item item(Json json) {
    json.only("kind", "name", "sha256", "size", "base", "delta");
    return new Item(
        Json.constant(Item.Kind.class, json.text("kind")),
        json.text("name"),
        parcel(json),
        json.has("delta")
            ? new Item.Patch(json.text("base"), parcel(json.object("delta").only("sha256", "size")))
            : null);
  }

  private static Parcel parcel(Json json) {
    return new Parcel(json.text("sha256"), json.integer("size"));
  }
}
