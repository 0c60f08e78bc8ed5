package org.packgate.acquisition.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.packgate.api.sample.Sample;

/** The frames are captures from syssi/esphome-jbd-bms, and the example in Jiabaida's protocol. */
class JbdTest {
  static final String BASICS =
      "DD 03 00 1D 06 18 00 00 01 F2 01 F4 00 00 2C 7C 00 00 00 00 00 00 80 64 03 04 03 0B 8B 0B 8A 0B 84 FA 8D 77";
  static final String CELLS = "DD 04 00 08 0F 45 0F 3D 0F 37 0F 3D FE C6 77";

  private final Wire wire = new Wire();

  private Sample read(String... basics) throws Exception {
    return wire.answers(3, basics).poll(new Jbd(1)).orElseThrow();
  }

  @Test
  void readsABoardWithTwoReadCommands() throws Exception {
    wire.answers(4, CELLS);
    Sample sample = read(BASICS);
    assertThat(wire.sent).containsExactly("DD A5 03 00 FF FD 77", "DD A5 04 00 FF FC 77");
    assertThat(sample.voltageVolts()).isEqualTo(15.6);
    assertThat(sample.bmsSoc()).isEqualTo(1);
    assertThat(sample.cellCelsius()).hasToString("[22.4, 22.3, 21.7]");
    assertThat(sample.cellVolts()).hasToString("[3.909, 3.901, 3.895, 3.901]");
    assertThat(wire.feed.skipped).hasValue(0);
  }

  @Test
  void dischargeIsNegative() throws Exception {
    assertThat(
            read("DD 03 00 1F 19 DF F8 24 0D A5 0F A0 00 02 24 91 00 00 00 00 00 00 12 57 03 11 04 0B 98 0B A9 0B 96 0B 97 F8 9A 77")
                .currentAmps())
        .isEqualTo(-20.12);
  }

  /** Captured in simat/BatteryMonitor. */
  @Test
  void earlyBoardDoesNotNameTheCommand() throws Exception {
    wire.answers(
        4,
        "DD A5 00 18 10 39 10 3A 10 38 10 3A 10 3C 10 39 10 37 10 39 10 3B 10 3F 10 36 10 3A FC 74 77");
    Sample sample =
        read(
            "DD A5 00 1B 13 78 00 00 00 00 03 E8 00 00 22 C7 00 00 00 00 00 00 19 00 03 0C 02 0B 64 0B 5F FC 83 77");
    assertThat(sample.voltageVolts()).isEqualTo(49.84);
    assertThat(12 * sample.cellVolts().mean()).isCloseTo(49.84, within(0.01));
  }

  @Test
  void extraBytesAreNotTemperatures() throws Exception {
    assertThat(
            read("DD 03 00 22 05 5F 00 00 4A DF 4E 20 00 02 2D 14 00 00 00 00 00 00 23 60 03 04 01 0B B1 00 00 00 4E 20 4A DF 00 00 FA C2 77")
                .cellCelsius())
        .hasToString("[26.2]");
  }

  @Test
  void boardThatMeasuresNothingIsNotAnEmptyPack() throws Exception {
    Sample sample =
        read(
            "DD 03 00 17 00 00 00 00 00 00 27 10 00 00 2C 50 00 00 00 00 00 00 20 00 01 10 00 FF 05 77");
    assertThat(List.of(sample.voltageVolts(), sample.currentAmps(), sample.bmsSoc()))
        .containsOnly(Double.NaN);
  }

  @Test
  void frameIsFoundBehindAnEchoAndATornFrame() throws Exception {
    assertThat(read("DD A5 03 00 FF FD 77", "00 DD 03 00 F0 06", BASICS).voltageVolts())
        .isEqualTo(15.6);
    assertThat(wire.feed.skipped).hasValue(1);
  }

  @Test
  void errorOrLateReplyIsNoAnswer() throws Exception {
    wire.arrive(Wire.HEX.parseHex(BASICS));
    assertThat(wire.answers(3, "DD 03 80 00 FF 80 77").poll(new Jbd(1))).isEmpty();
  }
}
