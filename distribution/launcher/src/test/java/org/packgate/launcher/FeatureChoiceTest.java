package org.packgate.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeatureChoiceTest {
  @TempDir Path folder;

  private List<String> read(String text) throws IOException {
    Files.writeString(folder.resolve("packgate.features.cfg"), text, StandardCharsets.UTF_16);
    return FeatureChoice.read(folder, Set.of("base", "mqtt", "replay"));
  }

  @Test
  void readsAFileAsWindowsSavesIt() throws IOException {
    assertThat(read("# mine\r\n\r\nFeatures = MQTT; replay  # both\r\n"))
        .containsExactly("mqtt", "replay", "base");
  }

  @ParameterizedTest
  @CsvSource({
    "features = mqt,:1: there is no feature \"mqt\"; did you mean",
    "mqtt,:1: expected a line",
    "'',:1: names no feature"
  })
  void saysWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> read(text)).hasMessageContaining("packgate.features.cfg" + message);
  }
}
