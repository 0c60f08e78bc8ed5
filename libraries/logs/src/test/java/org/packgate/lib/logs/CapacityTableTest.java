package org.packgate.lib.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CapacityTableTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private CapacityTable read(String text) throws IOException {
    return new CapacityTable(
        Files.writeString(folder.resolve("cell.csv"), text.replace('|', '\n')),
        2,
        TableOptions.NONE,
        warnings::add);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cycle,capacity_ah|1,2|2,1.95",
        "Cell 7||Discharge Capacity (Ah);CYCLE|2;1||1,95;2",
        "Cycle Index\tCapacity / mAh|1\t2000|2\t1950"
      })
  void readsAHistoryAsPeopleKeepIt(String text) throws IOException {
    assertThat(read(text).ampHours()).containsExactly(2, 1.95);
    assertThat(warnings).isEmpty();
  }

  @Test
  void namesEachBadRowAndKeepsTheRest() throws IOException {
    assertThat(read("cycle,capacity_ah|1,2|2,n/a|-3,1.9|4,0|5,1.9").cycles()).containsExactly(1, 5);
    assertThat(warnings).hasSize(3).first().asString().contains("cell.csv:3", "n/a");
  }

  @Test
  void refusesMilliampereHoursThatAreNotCalledSo() {
    assertThatThrownBy(() -> read("cycle,capacity_ah|1,2000"))
        .hasMessageContaining("check its unit");
    assertThat(warnings).singleElement().asString().contains("capacity_mah");
  }
}
