package org.packgate.acquisition.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.packgate.api.sample.Sample;

/** The BMV-700's block is a capture from karioja/vedirect. */
class TalkersTest {
  static final String BMV =
      "\r\nPID\t0x203\r\nV\t12065\r\nI\t-7625\r\nP\t-92\r\nCE\t-65473\r\nSOC\t839\r\nTTG\t942\r\nAlarm\tOFF\r\nRelay\tOFF\r\nAR\t0\r\nBMV\t700\r\nFW\t0308\r\nChecksum\tq";

  /** A divider of 11, a Hall sensor of 40 mV/A, and a 10 kΩ thermistor. */
  static final FrontEnd FRONT_END = new FrontEnd(10, 5, 11, 0.04, 2.5, 10_000, 3950, 10_000);

  private final Wire wire = new Wire();

  static String line(String counts) {
    String body = "PG1," + counts;
    return "$%s*%02X\r\n".formatted(body, body.chars().reduce(0, (a, b) -> a ^ b));
  }

  private static String block(String fields) {
    String text = fields + "\r\nChecksum\t";
    return text + (char) (-text.chars().sum() & 0xFF);
  }

  private Sample hear(Talker talker, String text) throws Exception {
    wire.arrive(text.getBytes(ISO_8859_1));
    new Listener(wire, talker, 1, wire).pump(wire.feed);
    assertThat(wire.sent).isEmpty();
    return wire.feed.samples.remove();
  }

  @Test
  void blockIsReadAfterAPartialOneAndAroundAHexMessage() throws Exception {
    Sample sample =
        hear(
            new VeDirect(1),
            BMV.substring(30) + BMV.replace("-76", "-7:A0102000543\n6") + block("\r\nH1\t-32914"));
    assertThat(List.of(sample.voltageVolts(), sample.currentAmps(), sample.bmsSoc()))
        .containsExactly(12.065, -7.625, 0.839);
    assertThat(wire.feed.skipped).hasValue(1);
  }

  @Test
  void checksumMayBeAnyByte() throws Exception {
    Set<Character> sums = new HashSet<>();
    Talker talker = new VeDirect(1);
    for (int i = 0; i < 256; i++) {
      String block = block("\r\nV\t12000\r\nX\t" + "A".repeat(i));
      sums.add(block.charAt(block.length() - 1));
      assertThat(hear(talker, block).voltageVolts()).isEqualTo(12);
    }
    assertThat(sums).hasSize(256);
  }

  @Test
  void unsynchronisedShuntHasNoCharge() throws Exception {
    Sample sample = hear(new VeDirect(1), block("\r\nV\t12865\r\nSOC\t---\r\nT\t-4"));
    assertThat(sample.bmsSoc()).isNaN();
    assertThat(sample.temperatureCelsius()).isEqualTo(-4);
  }

  @Test
  void countsBecomeVoltsAmperesAndDegrees() throws Exception {
    Sample sample = hear(new AdcLines(FRONT_END, 1), line("256,384,256"));
    assertThat(sample.voltageVolts()).isEqualTo(13.75);
    assertThat(sample.currentAmps()).isEqualTo(-15.625);
    // A third of 10 kΩ: 1 / (1/298.15 - ln 3 / 3950) is 325.11 K.
    assertThat(sample.temperatureCelsius()).isCloseTo(51.96, within(0.01));
  }

  @Test
  void senseResistorIsReadFromItsTwoTerminals() throws Exception {
    FrontEnd paper = new FrontEnd(10, 5, 1, 0.2, 2.5, 0, 3950, 1);
    // 16 counts are 78.125 mV, across 0.2 Ω.
    assertThat(hear(new AdcLines(paper, 1), line("768,752,,768")).currentAmps())
        .isCloseTo(-0.390625, within(1e-9));
  }

  @Test
  void shortPulseKeepsItsCharge() throws Exception {
    assertThat(
            hear(new AdcLines(FRONT_END, 1), line(",512,").repeat(9) + line(",384.0,"))
                .currentAmps())
        .isEqualTo(-1.5625);
  }

  @Test
  void countsAtTheRailsAreUnknown() throws Exception {
    Sample sample =
        hear(new AdcLines(FRONT_END, 1), line("1023,1023,1023") + line("0,0,0") + line("1024,5,5"));
    assertThat(List.of(sample.voltageVolts(), sample.currentAmps(), sample.temperatureCelsius()))
        .containsOnly(Double.NaN);
    assertThat(wire.feed.skipped).hasValue(1);
    assertThat(new FrontEnd(10, 5, 0, -0.2, 0, 0, 3950, 1).amps(0)).isCloseTo(0, within(1e-12));
  }

  @Test
  void silenceAndGibberishAreToldApart() {
    assertThatThrownBy(() -> hear(new VeDirect(1), "")).hasMessageContaining("is silent");
    assertThatThrownBy(() -> hear(new VeDirect(1), line("1,2,3")))
        .hasMessageContaining("check protocol and baud");
  }
}
