package org.packgate.acquisition.can;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.api.settings.SettingsCheck;

class CanCheckTest {
  @TempDir Path folder;

  private Map<String, String> check(String lines) throws IOException {
    Files.writeString(folder.resolve("pack.dbc"), RecordingTest.DBC);
    Map<String, String> keys =
        new HashMap<>(Map.of("provides", "current", "bitrate", "500000", "interface", "can0"));
    SignalKeys.items(lines)
        .forEach(line -> keys.put(line.split("=", -1)[0], line.split("=", -1)[1]));
    return new CanCheck().problems(new SettingsCheck.Proposal(keys, folder, Set.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      preset=nisan-leaf | preset | did you mean "nissan-leaf"?
      preset=i3 | preset | did you mean "bmw-i3"?
      voltage=Volts | preset | is missing
      dbc=pakc.dbc | dbc | did you mean "pack.dbc"?
      dbc=pack.dbc | dbc | has no signal in use
      dbc=pack.dbc voltage=Vots | voltage | did you mean "Volts"?
      dbc=pack.dbc voltage=Cell* | voltage | fits several signals
      dbc=pack.dbc voltage=Volts current.scale=2 | current.scale | has no signal
      dbc=pack.dbc cells=A cells.index=Number | cells.index | needs cells.count
      preset=bmw-i3 current.Scael=2 | current.Scael | did you mean "scale"?
      preset=bmw-i3 current.positive=dischargin | current.positive | did you mean "discharging"?
      preset=bmw-i3 soc.stale=soon | soc.stale | is not a number from 0.1 to 3600
      preset=bmw-i3 soc.invalid=high | soc.invalid | is not like 511.5
      preset=bmw-i3 bitrate=500 | bitrate | 500000
      preset=bmw-i3 port=/dev/ttyACM0 | port | keep one
      preset=bmw-i3 interface= | interface | give one of
      preset=bmw-i3 interface=/dev/ttyACM0 | interface | goes under port
      preset=bmw-i3 interface= file=pack.dbc | file | has no CAN frame
      """)
  void namesTheKeyAndTheCause(String lines, String key, String cause) throws IOException {
    assertThat(check(lines)).containsOnlyKeys(key).extractingByKey(key).asString().contains(cause);
  }

  @Test
  void everyPresetInTheFolderIsOfferedAndWhole() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../../config/presets"))) {
      assertThat(
              files
                  .map(file -> file.getFileName().toString())
                  .filter(name -> name.endsWith(".cfg"))
                  .map(name -> name.replace(".cfg", "")))
          .containsExactlyInAnyOrderElementsOf(SignalKeys.items(Preset.NAMES));
    }
    for (String name : SignalKeys.items(Preset.NAMES)) {
      assertThat(check("preset=" + name)).isEmpty();
    }
  }
}
