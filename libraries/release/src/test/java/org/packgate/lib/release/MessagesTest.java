package org.packgate.lib.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MessagesTest {
  @Test
  void aReportKeepsItsEntriesAndCutsALongReason() throws IOException {
    Report report =
        new Report(
            7,
            List.of(
                new Report.Entry("a", Report.State.RECEIVING, "", 1, 2, List.of("b")),
                new Report.Entry("c", Report.State.REFUSED, "why\n".repeat(999))));
    assertThat(Report.read(report.write())).isEqualTo(report);
    assertThat(report.about("c").orElseThrow().reason())
        .hasSize(Report.LONGEST_REASON)
        .doesNotContain("\n");
    assertThatThrownBy(() -> Report.read(new byte[0])).isInstanceOf(IOException.class);
  }

  @Test
  void anInventoryIsItsBaseAndItsChanges() throws IOException {
    Inventory.Jar old = new Inventory.Jar("1", "old");
    Inventory base =
        new Inventory(
            "normal",
            Map.of("kept", old, "gone", old, "new", old),
            Map.of(),
            Map.of("a.cfg", "x"),
            List.of("k"));
    Inventory now =
        new Inventory(
            "factory",
            Map.of("kept", old, "new", new Inventory.Jar("1", "new")),
            Map.of("s", old),
            Map.of(),
            List.of());
    assertThat(Inventory.read(base.writeBase(), now.writeChanges(base))).contains(now);
    assertThat(now.writeChanges(base)).asString().doesNotContain("kept");
    assertThat(Inventory.read(now.writeBase(), now.writeChanges(base))).isEmpty();
  }

  @Test
  void aChunkEndsInItsChecksum() {
    byte[] content = "123456789".getBytes(UTF_8);
    // The check value of CRC-32C.
    assertThat(HexFormat.of().formatHex(Parcel.of(content).chunk(content, 0)))
        .isEqualTo("313233343536373839e3069283");
    assertThat(Parcel.of(content).open(new byte[13], 0)).isEmpty();
  }
}
