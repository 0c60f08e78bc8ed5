package org.packgate.lib.telemetry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayloadsTest {
  private static List<Map<String, Object>> decode(String json) throws IOException {
    return Payloads.decode("van", json.replace('`', '"').getBytes(UTF_8));
  }

  @Test
  void readsAnArrayOfRecordsWithTheirLists() throws IOException {
    assertThat(
            decode(
                "[{`id`:`van`,`seq`:1,`time`:5.5},{`id`:`van`,`seq`:2,`time`:6,`Cells`:[3.9,null]}]"))
        .hasToString("[{id=van, seq=1, time=5.5}, {id=van, seq=2, time=6, Cells=[3.9, null]}]");
  }

  @Test
  void readsTheManualsExampleOfVersionOne() throws IOException {
    String hex =
        Files.readAllLines(Path.of("../../docs/compact.md")).stream()
            .filter(line -> line.startsWith("c101"))
            .findAny()
            .orElseThrow();
    List<Map<String, Object>> records = Payloads.decode("van", HexFormat.of().parseHex(hex));
    assertThat(records).hasSize(3);
    assertThat(records.get(1))
        .hasToString(
            "{id=van, seq=42, time=1800000001, CurrentCurrent=-3, CurrentVoltage=7.302,"
                + " StateOfCharge.Current=50, StateOfCharge.Low=50, StateOfCharge.High=50,"
                + " CellVoltage.CellVoltages=[3.652, 3.65]}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | no record",
        "[1] | no record",
        "{`id`:`van` | neither compact nor JSON",
        "{`id`:`van`,`time`:1} | lacks its seq",
        "{`id`:`van`,`seq`:1.5,`time`:1} | lacks its seq",
        "{`id`:`bus`,`seq`:1,`time`:1} | topic's id",
        "{`id`:`van`,`seq`:1,`time`:1e999999999} | out of range",
        "{`a`:[[1]]} | not flat",
        "{`id`:`van`,`seq`:1,`time`:1} 2 | goes on"
      })
  void saysWhatIsWrong(String json, String cause) {
    assertThatThrownBy(() -> decode(json))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAMessageOverTheLimit() {
    assertThatThrownBy(() -> decode(" ".repeat(Payloads.MOST_BYTES + 1)))
        .hasMessageContaining("over the limit");
  }
}
