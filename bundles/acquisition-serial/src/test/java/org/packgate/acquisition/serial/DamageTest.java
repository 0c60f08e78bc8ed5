package org.packgate.acquisition.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.packgate.api.sample.Sample;

/** Whatever the line does, no reading is made up and the next sound frame is read. */
class DamageTest {
  /** Noise, pieces of the frame, and copies of it with a bit turned. */
  private static byte[] damaged(byte[] frame, long seed, int pieces) {
    Random random = new Random(seed);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int i = 0; i < pieces; i++) {
      byte[] piece = frame.clone();
      switch (random.nextInt(3)) {
        case 0 -> random.nextBytes(piece);
        case 1 -> piece = Arrays.copyOf(piece, random.nextInt(piece.length));
        default -> piece[random.nextInt(piece.length)] ^= (byte) (1 << random.nextInt(8));
      }
      out.writeBytes(piece);
    }
    return out.toByteArray();
  }

  private static List<Double> voltages(Board board, int command, String frame, long seed)
      throws Exception {
    Wire wire =
        new Wire()
            .answers(
                command, Wire.HEX.formatHex(damaged(Wire.HEX.parseHex(frame), seed, 12)), frame);
    Optional<Sample> first = wire.poll(board);
    return List.of(
        first.orElseThrow().voltageVolts(),
        wire.answers(command, frame).poll(board).orElseThrow().voltageVolts());
  }

  private static List<Double> voltages(Talker talker, String text, long seed) {
    List<Double> heard = new ArrayList<>();
    Talker.Audience audience =
        new Talker.Audience() {
          @Override
          public void reading(Sample readings) {
            heard.add(readings.voltageVolts());
          }

          @Override
          public void damaged() {}
        };
    (new String(damaged(text.getBytes(ISO_8859_1), seed, 40), ISO_8859_1) + text.repeat(3))
        .chars()
        .forEach(next -> talker.accept(next, audience));
    return heard;
  }

  @Property(seed = "1", tries = 200)
  void jbd(@ForAll long seed) throws Exception {
    assertThat(voltages(new Jbd(1), 3, JbdTest.BASICS, seed)).containsOnly(15.6);
  }

  /** An eight-bit sum lets one torn frame in 256 through, so only recovery can be promised. */
  @Property(seed = "2", tries = 200)
  void daly(@ForAll long seed) throws Exception {
    assertThat(voltages(new Daly(new DalySign(1, warning -> {})), 0x90, DalyTest.TOTALS, seed))
        .endsWith(52.8);
  }

  @Property(seed = "3", tries = 200)
  void veDirect(@ForAll long seed) {
    assertThat(voltages(new VeDirect(1), TalkersTest.BMV, seed)).endsWith(12.065);
  }

  @Property(seed = "4", tries = 200)
  void adc(@ForAll long seed) {
    assertThat(
            voltages(new AdcLines(TalkersTest.FRONT_END, 1), TalkersTest.line("256,384,256"), seed))
        .containsOnly(13.75);
  }

  @Property(seed = "5", tries = 300)
  void soundFramesOfAnyContentGiveBoundedSamples(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    for (Board board : List.of(new Jbd(1), new Daly(new DalySign(0, warning -> {})))) {
      Optional<Sample> read =
          board.read(
              (request, wanted, expected) -> {
                byte[] frame = new byte[board instanceof Jbd ? 7 + random.nextInt(256) : 13];
                random.nextBytes(frame);
                frame[1] = board instanceof Jbd ? request[2] : 1;
                frame[2] = board instanceof Jbd ? 0 : request[2];
                return Stream.of(ByteBuffer.wrap(frame)).filter(wanted).toList();
              });
      assertThat(read.map(sample -> sample.cellVolts().size()).orElse(0)).isLessThan(256);
    }
  }
}
