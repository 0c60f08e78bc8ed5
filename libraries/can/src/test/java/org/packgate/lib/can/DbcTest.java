package org.packgate.lib.can;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DbcTest {
  static final String PACK =
      """
      VERSION ""
      NS_ :
        SG_MUL_VAL_
      BO_ 475 Status: 8 Bms
       SG_ Current : 7|11@0- (0.5,0) [-400|200] "A" Car
       SG_ Voltage : 23|10@0+ (0.5,0) [0|450] "V" Car
      BO_ 2147483904 Paged: 64 Bms
       SG_ Page M : 0|8@1+ (1,0) [0|0] "" Car
       SG_ Heat m1 : 8|8@1+ (1,-40) [0|0] "°C" Car
       SG_ Part m2M : 8|8@1+ (1,0) [0|0] "" Car
       SG_ Deep m0 : 16|32@1- (1,0) [0|0] "" Car
       SG_ Last : 504|8@1+ (1E-001,0) [0|0] "" Car
      CM_ SG_ 475 Current "Two lines, the second like a signal:
       SG_ Ghost : 0|8@1+ (1,0) [0|0] V Car";
      BA_ "GenMsgCycleTime" BO_ 475 10;
      VAL_ 475 Current -1024 "SNA" 0 "default" ;
      SIG_VALTYPE_ 2147483904 Deep : 1;
      SG_MUL_VAL_ 2147483904 Deep Part 3-4, 9-9;
      """;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  static Frame frame(String candump) {
    Frame frame = new Frame();
    new CandumpFormat().parse("can0 " + candump, frame);
    return frame;
  }

  private Dbc parse(String text) throws IOException {
    return Dbc.parse("x.dbc", text, warnings::add);
  }

  private static List<String> decode(Dbc dbc, Frame frame) {
    return dbc.entries().stream()
        .filter(entry -> entry.message().id() == frame.id() && entry.signal().isIn(frame))
        .map(entry -> entry.signal().name() + "=" + entry.signal().text(frame))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "1DB#0004C262, Current=0 Voltage=388.5",
    "1DB#FFE0C262, Current=-0.5 Voltage=388.5",
    "1DB#FFE0C2, Current=-0.5",
    "00000100#0141, Page=1 Heat=25",
    "00000100#02040000C03F, Page=2 Part=4 Deep=1.5",
    "00000100#02050000C03F, Page=2 Part=5",
    "00000100#03040000C03F, Page=3",
    "100#0141, ''"
  })
  void decodesWhatTheFrameHolds(String frame, String expected) throws IOException {
    assertThat(String.join(" ", decode(parse(PACK), frame(frame)))).isEqualTo(expected);
    assertThat(warnings).isEmpty();
  }

  @Test
  void readsTheLastByteOfAnFdFrame() throws IOException {
    assertThat(decode(parse(PACK), frame("00000100##1" + "00".repeat(63) + "03")))
        .contains("Last=0.3");
  }

  @Test
  void everyLayoutAgreesWithReadingBitByBit() {
    Random random = new Random(1);
    for (int run = 0; run < 20_000; run++) {
      Frame frame = new Frame();
      random.ints(64).forEach(frame::add);
      Bits bits = new Bits(random.nextInt(440), 1 + random.nextInt(64), random.nextBoolean());
      long expected = 0;
      int at = bits.start();
      int lastByte = 0;
      for (int i = 0; i < bits.length(); i++) {
        lastByte = at / 8;
        long bit = (frame.get(lastByte) >> (at % 8)) & 1;
        expected = bits.littleEndian() ? expected | (bit << i) : (expected << 1) | bit;
        at += bits.littleEndian() ? 1 : at % 8 == 0 ? 15 : -1;
      }
      assertThat(bits.read(frame.data)).isEqualTo(expected);
      assertThat(bits.bytesNeeded()).isEqualTo(lastByte + 1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "UTF-8", "UTF-16"})
  void keepsUnitsPeriodsAndInvalidValuesInAnyEncoding(String charset) throws IOException {
    Dbc dbc =
        Dbc.read(
            Files.writeString(
                folder.resolve("x.dbc"), PACK.replace("\n", "\r\n"), Charset.forName(charset)),
            warnings::add);
    assertThat(dbc.entries()).hasSize(7);
    assertThat(dbc.find("heat").get(0).signal().scaling().unit()).isEqualTo("°C");
    assertThat(dbc.find("0x01db.Current").get(0).signal().unavailable()).containsExactly(0x400L);
    assertThat(dbc.messages().get(0).periodSeconds()).isEqualTo(0.01);
  }

  @Test
  void slightlyIllegalLinesWarnAndStillDecode() throws IOException {
    Dbc dbc =
        parse(
            """
        BO_ 4096 Wide: 2 Bms
         SG_ Page m : 0|8@1+ (1,0) [0|0] "" Car
         SG_ 0_Level m1 : 8|8@1+ (2,0) [0|0] "" Car
         SG_ Comma : 8|8@1+ (0,5,0) [0|0] "" Car
        """);
    assertThat(decode(dbc, frame("00001000#0102"))).containsExactly("Page=1", "0_Level=4");
    assertThat(warnings)
        .extracting(warning -> warning.substring(0, 7))
        .containsExactly("x.dbc:1", "x.dbc:2", "x.dbc:4");
  }

  @Test
  void aSlipInANameGetsTheNearestOne() throws IOException {
    Dbc dbc = parse(PACK);
    assertThat(dbc.find("P*e*.*a*t"))
        .extracting(Dbc.Entry::fullName)
        .containsExactly("Paged.Heat", "Paged.Part", "Paged.Last");
    assertThatThrownBy(() -> dbc.find("Votlage")).hasMessageContaining("did you mean \"Voltage\"?");
  }

  @Test
  void refusesOtherFilesAndEndlessOnes() {
    assertThatThrownBy(() -> parse("time,voltage\n")).hasMessageContaining("is not a DBC file");
    assertThatThrownBy(() -> parse("BO_ 1 A: 8 B\n".repeat(100_001)))
        .hasMessageContaining("over the limit");
    assertThat(warnings).hasSize(50);
  }

  @Test
  void damagedFilesLoadAndDecodeWithoutCrashing() throws IOException {
    Random random = new Random(2);
    int decoded = 0;
    for (int run = 0; run < 3000; run++) {
      Dbc dbc = parse("BO_ 1 Whole: 8 Bms\n" + Damage.to(PACK, random));
      for (Message message : dbc.messages()) {
        Frame frame = new Frame().begin(message.id());
        random.ints(random.nextInt(65)).forEach(frame::add);
        decoded += decode(dbc, frame).size();
      }
    }
    assertThat(decoded).isGreaterThan(3000);
    assertThat(warnings).isNotEmpty().allMatch(warning -> warning.matches("(?s)x\\.dbc:\\d+: .*"));
  }
}
