package org.packgate.acquisition.can;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.packgate.lib.can.Dbc;
import org.packgate.lib.text.Spelling;

/** A vehicle's signal keys and their DBC file, as the bundle carries them from config/presets. */
record Preset(Map<String, String> keys, List<Dbc> files) {
  static final String NAMES = "bmw-i3, hyundai-ioniq, hyundai-kona, nissan-leaf";

  /** An empty name gives an empty preset. */
  static Preset named(String typed) {
    if (typed.isEmpty()) {
      return new Preset(Map.of(), List.of());
    }
    String name = typed.toLowerCase(Locale.ROOT).replaceAll("[ _]", "-");
    List<String> names = SignalKeys.items(NAMES);
    if (!names.contains(name)) {
      List<String> containing = names.stream().filter(known -> known.contains(name)).toList();
      throw new WrongKeyException(
          "preset",
          "is not a preset; "
              + Spelling.hint(containing.size() == 1 ? containing.get(0) : name, names));
    }
    try {
      Map<String, String> keys =
          resource(name + ".cfg")
              .lines()
              .filter(line -> !line.startsWith("#"))
              .map(line -> line.split(" = ", 2))
              .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
      String dbc = Objects.requireNonNull(keys.remove("dbc"));
      return new Preset(
          keys,
          List.of(
              Dbc.parse(
                  dbc,
                  resource(dbc),
                  warning -> {
                    throw new IllegalStateException(warning);
                  })));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(Preset.class.getResourceAsStream("/presets/" + name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
