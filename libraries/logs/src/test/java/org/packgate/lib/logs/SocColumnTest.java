package org.packgate.lib.logs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SocColumnTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private SocColumn open(String text) throws IOException {
    return SocColumn.open(
        Files.writeString(folder.resolve("truth.csv"), text.replace('|', '\n')),
        null,
        TableOptions.NONE,
        warnings::add);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Test Time / s,soc|0,0.01|10,0.03",
        "time_s;BMS_SOC|0;1|10;3|200;3",
        "Time (s)\tSOC / %|0\t1|5\t|10\t3"
      })
  void holdsAFractionOrPercentForAWhile(String text) throws IOException {
    try (SocColumn column = open(text)) {
      assertThat(column.at(-1)).isNaN();
      assertThat(column.at(0)).isEqualTo(0.01);
      assertThat(column.at(5)).isEqualTo(0.01);
      assertThat(column.at(11)).isEqualTo(0.03);
      assertThat(column.at(100)).isNaN();
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void namesABadRowAndBridgesNoLongGap() throws IOException {
    try (SocColumn column = open("time,soc|0,0.5|10,full|5000,0.6")) {
      assertThat(column.at(100)).isNaN();
    }
    assertThat(warnings).singleElement().asString().contains("truth.csv:3", "full");
  }
}
