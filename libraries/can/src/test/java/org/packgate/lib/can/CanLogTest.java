package org.packgate.lib.can;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CanLogTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  /** The same two data frames in each format, among lines that hold none. */
  static List<String> logs() {
    return List.of(
        "(1.500000) 1 1DB#0A0B\n(1.6) 1 123#R\n(1.7) 1 20000004#0000000000000000\n(2.000000) 1 00000100##1FF R\n",
        " (001.500000)  1  1DB   [2]  0A 0B   '..'\n (001.6)  1  123   [2]  remote request\n (002.000000)  1  RX - -  00000100  [01]  FF\n",
        "(1970-01-01 00:00:01.500000) 1 1DB [2] 0A 0B\n(1970-01-01 00:00:02.000000) 1 00000100 [1] FF\n",
        "Time Stamp,ID,Extended,Dir,Bus,LEN,D1,D2,D3\n1500000,000001DB,false,Rx,1,2,0A,0B,00,\n2000000,00000100,true,Rx,1,1,FF,\n",
        "My drive\n\nTIME STAMP;ID;EXTENDED;BUS;LEN;D1;D2\n1,5;\"1DB\";FALSE;1;2;0A;0B\n;;;;;;\n2,0;100;TRUE;1;1;FF\n",
        "Ch\tTime\tFlags\tCAN ID\tLen\tData\tExtended\n1\t1500\t\t0x000001db\t2\t0x0a 0b \t\n1\t2000\t\t0x00000100\t1\t0xff \ttrue\n",
        "D2,D1,LEN,Bus,Extended,ID,Time Stamp\n0B,0A,2,1,false,1DB,1500000\n,FF,1,1,true,100,2000000\n",
        "1.0 CXX OVMS CRTD\n1.5 1R11 1DB 0a 0b\n1.6 1CEV Event\n2.0 R29 100 ff\n",
        ";$FILEVERSION=1.1\n 1) 1500.0 Rx 01DB 2 0A 0B\n 2) 1600.0 Warng FFFFFFFF 4 00 00 00 08 BUSHEAVY\n 3) 1700.0 Rx 0123 2 RTR\n 4) 2000.0 Rx 00000100 1 FF\n",
        ";$FILEVERSION=2.1\n;$COLUMNS=N,O,T,B,I,d,R,L,D\n1 1500.000 DT 1 01DB Rx - 2 0A 0B\n2 1600.000 ST 1 - Rx - 4 00 00 00 08\n3 2000.000 FD 1 00000100 Rx - 1 FF\n",
        "date Mon Jan 5\nbase hex timestamps absolute\n0.0 Start of measurement\n1.5 1 1DB Rx d 2 0A 0B Length = 1\n1.6 1 ErrorFrame\n2.0 CANFD 1 Rx 100x Name 1 0 1 1 FF 0 0\nEnd TriggerBlock\n",
        "base dec timestamps relative\n1.5 1 475 Rx d 2 10 11\n0.5 1 256x Rx d 1 255\n");
  }

  private List<String> read(byte[] bytes) throws IOException {
    List<String> frames = new ArrayList<>();
    try (CanLog log = new CanLog(Files.write(folder.resolve("log"), bytes), warnings::add)) {
      for (Frame frame = new Frame(); log.next(frame); ) {
        frames.add((log.hasClock() ? frame.micros() : "-") + " " + frame.bus() + " " + frame);
      }
    }
    return frames;
  }

  private List<String> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @MethodSource("logs")
  void everyFormatGivesTheSameFrames(String log) throws IOException {
    for (byte[] saved :
        List.of(
            log.getBytes(UTF_8),
            gzip(log),
            log.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16),
            ("\uFEFF" + log).getBytes(UTF_8))) {
      assertThat(read(saved)).containsExactly("1500000 1 1DB#0A0B", "2000000 1 00000100#FF");
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void aFrameCounterIsNoClock() throws IOException {
    assertThat(read("Time Stamp,ID,LEN,D1\n0,1,1,0A\n1,1,1,0B\n2,1,1,0C\n"))
        .containsExactly("-  001#0A", "-  001#0B", "-  001#0C");
  }

  @Test
  void timesSinceTheFrameBeforeAreAddedUp() throws IOException {
    assertThat(
            read("(000.000000) a 001#\n(000.000300) a 001#\n" + "(000.000200) a 001#\n".repeat(4)))
        .last()
        .isEqualTo("1100 a 001#");
  }

  @Test
  void tornLinesAreSkippedAndNamed() throws IOException {
    assertThat(read("a 001 [1] 0A\r\na 001 [2] 0A 0\r\n" + "x".repeat(5000) + "\r\na 001 [1] 0C"))
        .containsExactly("- a 001#0A", "- a 001#0C");
    assertThat(warnings)
        .hasSize(2)
        .first()
        .asString()
        .endsWith("log:2: \"0\" is not a byte; the line is skipped");
  }

  @Test
  void aCutArchiveKeepsItsFrames() throws IOException {
    byte[] whole = gzip("a 001#0A\n".repeat(5000));
    assertThat(read(Arrays.copyOf(whole, whole.length - 12))).hasSizeGreaterThan(3000);
    assertThat(warnings).last().asString().contains("gzip data is damaged");
  }

  @ParameterizedTest
  @MethodSource("logs")
  void damagedLogsAreReadOrRefusedByName(String log) {
    Random random = new Random(3);
    int frames = 0;
    for (int run = 0; run < 400; run++) {
      try {
        frames += read(Damage.to(log, random)).size();
      } catch (IOException refused) {
        assertThat(refused).hasMessageContaining("log: has no CAN frame");
      }
    }
    assertThat(frames).isGreaterThan(100);
  }
}
