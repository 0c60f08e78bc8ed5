package org.packgate.acquisition.can;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.packgate.lib.can.Dbc;
import org.packgate.lib.text.Spelling;
import org.packgate.lib.text.TextFiles;

/** Which signals make a sample: a preset's, with the user's keys on top. */
record Mapping(Map<Quantity, Mapped> quantities) {
  /** The gateway's heap is small, and the whole file is in it for a moment. */
  private static final int DBC_LIMIT_BYTES = 3 << 20;

  /** Throws {@link WrongKeyException} for the first key that is wrong. */
  static Mapping from(
      Map<String, ?> settings, Function<String, Path> paths, Consumer<String> warnings) {
    Map<String, String> own = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    settings.forEach((key, value) -> own.put(key, String.valueOf(value).strip()));
    own.values().removeIf(String::isEmpty);
    Preset preset = Preset.named(own.getOrDefault("preset", ""));
    List<Dbc> files = new ArrayList<>(preset.files());
    if (own.containsKey("dbc")) {
      files.add(0, load(paths, own.get("dbc"), warnings));
    }
    if (files.isEmpty()) {
      throw new WrongKeyException(
          "preset", "is missing; choose from " + Preset.NAMES + ", or give dbc and its signals");
    }

    Map<Quantity, Mapped> quantities = new EnumMap<>(Quantity.class);
    for (Quantity quantity : Quantity.values()) {
      // The preset's scale and invalid values belong to the preset's signal.
      boolean replaced = own.containsKey(quantity.key());
      Map<String, String> keys = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      keys.putAll(replaced ? Map.of() : preset.keys());
      keys.putAll(own);
      checkOptions(quantity, keys);
      if (!keys.getOrDefault(quantity.key(), "none").equalsIgnoreCase("none")) {
        List<Dbc> searched = replaced ? files : preset.files();
        if (replaced
            && !own.containsKey("dbc")
            && own.getOrDefault(quantity.key(), "")
                .equalsIgnoreCase(preset.keys().get(quantity.key()))) {
          preset.keys().forEach(keys::putIfAbsent);
        }
        quantities.put(quantity, new SignalKeys(quantity, keys, searched).read());
      }
    }
    if (quantities.isEmpty()) {
      throw new WrongKeyException(
          own.containsKey("dbc") ? "dbc" : "preset",
          "has no signal in use; add a line such as \"voltage = SIGNAL\"");
    }
    return new Mapping(quantities);
  }

  private static Dbc load(Function<String, Path> paths, String name, Consumer<String> warnings) {
    try {
      Path file = CanCheck.existing(paths, "dbc", name);
      return Dbc.parse(file.toString(), TextFiles.read(file, DBC_LIMIT_BYTES), warnings);
    } catch (IOException e) {
      throw new WrongKeyException("dbc", "cannot be used: " + e.getMessage());
    }
  }

  private static void checkOptions(Quantity quantity, Map<String, String> keys) {
    String prefix = quantity.key() + ".";
    List<String> known = quantity.options().stream().map(option -> prefix + option).toList();
    for (String key : keys.keySet()) {
      String lower = key.toLowerCase(Locale.ROOT);
      if (lower.startsWith(prefix) && !known.contains(lower)) {
        throw new WrongKeyException(
            key,
            "is not a key; " + Spelling.hint(lower.substring(prefix.length()), quantity.options()));
      }
      if (lower.startsWith(prefix) && !keys.containsKey(quantity.key())) {
        throw new WrongKeyException(
            key, "has no signal; add a line \"" + quantity.key() + " = SIGNAL\"");
      }
    }
  }

  Map<Integer, List<Tap>> tapsById() {
    return quantities.values().stream()
        .flatMap(mapped -> mapped.taps().stream())
        .collect(Collectors.groupingBy(tap -> tap.entry().message().id()));
  }

  /** The voltage, or else the first quantity that is mapped. */
  Mapped first() {
    return quantities.values().iterator().next();
  }

  /** What times a log without a clock: the current, or else the first quantity. */
  Mapped metronome() {
    return quantities.getOrDefault(Quantity.CURRENT, first());
  }

  /** The identifiers, for a message to the user. */
  String hexIds() {
    return tapsById().values().stream()
        .map(taps -> taps.get(0).entry().message().hexId())
        .sorted()
        .limit(8)
        .collect(Collectors.joining(", "));
  }
}
