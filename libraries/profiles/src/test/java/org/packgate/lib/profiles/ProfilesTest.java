package org.packgate.lib.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Table;

class ProfilesTest {
  private static final String SMALL =
      """
      {"format": "packgate-cell-profile", "version": 1, "name": "small",
       "capacity_ah": 2, "min_voltage_v": 3.0, "max_voltage_v": 4.2,
       "ocv_v": {"soc": [0, 0.5, 1], "celsius": [0, 20],
                 "values": [[3.0, 3.6, 4.1],
                            [3.2, 3.7, 4.2]]},
       "resistance_ohm": 0.05}
      """;

  @TempDir Path folder;

  @Test
  void interpolatesInChargeAndTemperature() throws IOException {
    Table ocv = ProfileReader.read(SMALL, "small.json").ocvVolts();
    assertThat(ocv.at(0.25, 10)).isCloseTo(3.375, within(1e-12));
    assertThat(ocv.socAt(3.375, 10)).isCloseTo(0.25, within(1e-12));
    assertThat(ocv.at(2, 60)).isEqualTo(4.2);
  }

  @Test
  void largerCellHasLessResistance() throws IOException {
    assertThat(
            ProfileReader.read(SMALL, "small.json").withCapacity(50).resistanceOhms().at(0.5, 25))
        .isCloseTo(0.002, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      3.7, 4.2]       | 3.1, 4.2]        | small.json:5: ocv_v.values[1] must rise with soc
      3.6, 4.1]       | 3.6]             | small.json:3: ocv_v is not a table: values[0] needs 3 numbers
      3.6, 4.1]       | 3600, 4100]      | small.json:4: ocv_v.values[0][1] = 3600 must be a number from
      [0, 0.5, 1]     | [0, 50, 100]     | small.json:3: ocv_v.soc[1] = 50 must be a number from
      [0, 20]         | [20, 0]          | small.json:3: ocv_v is not a table: celsius must rise
      0.05            | -0.05            | small.json:6: resistance_ohm = -0.05 must be a number from 0
      "version": 1    | "version": 2     | small.json:1: version is from a newer Packgate
      "capacity_ah"   | "capacity_Ahh"   | small.json:2: capacity_ahh is not known; did you mean "capacity_ah"?
      v": 4.2         | v": 2.9          | small.json:2: max_voltage_v must be above min_voltage_v
      "small",        | "small"          | small.json:2: is not valid JSON
      """)
  void namesTheLineAndFieldThatIsWrong(String from, String to, String message) {
    assertThatThrownBy(() -> ProfileReader.read(SMALL.replace(from, to), "small.json"))
        .hasMessageStartingWith(message);
  }

  @Test
  void readsAProfileAsNotepadSavesIt() throws IOException {
    Files.writeString(
        folder.resolve("mine.json"), SMALL.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    assertThat(Profiles.load("mine.json", folder).capacityAmpHours()).isEqualTo(2);
  }

  @Test
  void suggestsTheShippedNameBehindASlip() {
    assertThatThrownBy(() -> Profiles.load("generic-lpf", folder))
        .hasMessageEndingWith("did you mean \"generic-lfp\"?");
  }

  @Test
  void shippedProfilesSurviveWritingAndReading() throws IOException {
    for (String name : Profiles.SHIPPED) {
      CellProfile shipped = Profiles.load(name, folder);
      assertThat(ProfileReader.read(ProfileWriter.write(shipped), name))
          .usingRecursiveComparison()
          .withEqualsForType(Double::equals, Double.class)
          .isEqualTo(shipped);
    }
  }

  @ParameterizedTest
  @CsvSource({"generic-nmc,3.6,3.8", "generic-nca,3.6,3.8", "generic-lfp,3.25,3.35"})
  void halfFullCellRestsNearItsChemistrysNominalVoltage(String name, double low, double high)
      throws IOException {
    assertThat(Profiles.load(name, folder).ocvVolts().at(0.5, 25)).isBetween(low, high);
  }
}
