package org.packgate.acquisition.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.packgate.api.sample.Sample;

/**
 * Whole frames are captures from jblance/mpp-solar; the others are made from the vendor's layout.
 */
class DalyTest {
  static final String TOTALS = "A5 01 90 08 02 10 00 00 75 6F 03 BC F3";
  private static final String FIRST_CELLS = "A5 01 95 08 01 0C FD 0C FE 0C FE 40 A1";

  private final List<String> warnings = new ArrayList<>();
  private final Wire wire =
      new Wire()
          .answers(0x90, TOTALS)
          .answers(0x93, frame("93 08 01"))
          .answers(0x94, frame("94 08 04 02"))
          .answers(
              0x95,
              FIRST_CELLS,
              frame("95 08 02 0C E4 11 11"),
              frame("95 08 03"),
              frame("95 08 00"))
          .answers(0x96, frame("96 08 01 37 00 55"));

  private static String frame(String start) {
    byte[] frame = Arrays.copyOf(Wire.HEX.parseHex("A5 01 " + start), 13);
    frame[12] = (byte) Board.sum(frame, 0, 12);
    return Wire.HEX.formatHex(frame);
  }

  private Daly board(double scale) {
    return new Daly(new DalySign(scale, warnings::add));
  }

  @Test
  void readsABoardAndIgnoresSurplusFramesAndLeftovers() throws Exception {
    Sample sample = wire.poll(board(0)).orElseThrow();
    assertThat(List.of(sample.voltageVolts(), sample.currentAmps(), sample.bmsSoc()))
        .containsExactly(52.8, 6.3, 0.956);
    assertThat(sample.cellVolts()).hasToString("[3.325, 3.326, 3.326, 3.3]");
    assertThat(sample.cellCelsius()).hasToString("[15.0, NaN]");
    assertThat(wire.sent)
        .startsWith("A5 40 90 08 00 00 00 00 00 00 00 00 7D")
        .allMatch(request -> request.matches("A5 40 9[0-6] 08( 00){8} .."));
  }

  @Test
  void framesMayBeNumberedFromZero() throws Exception {
    wire.answers(0x95, frame("95 08 00 0C E4 0C E5 0C E6"), frame("95 08 01 0C E7"));
    assertThat(wire.poll(board(0)).orElseThrow().cellVolts())
        .hasToString("[3.3, 3.301, 3.302, 3.303]");
  }

  @Test
  void cellsWithAFrameMissingAreLeftOut() throws Exception {
    assertThat(wire.answers(0x95, FIRST_CELLS).poll(board(0)).orElseThrow().cellVolts().size())
        .isZero();
  }

  @Test
  void signIsUnknownUntilTheBoardsStateShowsIt() throws Exception {
    Daly board = board(0);
    assertThat(wire.answers(0x93, frame("93 08 00")).poll(board).orElseThrow().currentAmps())
        .isNaN();
    assertThat(wire.answers(0x93, frame("93 08 02")).poll(board).orElseThrow().currentAmps())
        .isEqualTo(-6.3);
  }

  @Test
  void givenSignIsObeyedButQuestioned() throws Exception {
    Daly board = board(-1);
    for (int i = 0; i < 15; i++) {
      assertThat(wire.poll(board).orElseThrow().currentAmps()).isEqualTo(-6.3);
    }
    assertThat(warnings).singleElement().asString().contains("current.scale");
  }

  @Test
  void startUpValuesAreUnknown() throws Exception {
    assertThat(
            wire.answers(0x90, frame("90 08 FF FF 00 00 75 30"))
                .poll(board(1))
                .orElseThrow()
                .voltageVolts())
        .isNaN();
    assertThat(wire.answers(0x90, frame("90 08 02 10")).poll(board(1)).orElseThrow().currentAmps())
        .isNaN();
  }
}
