package org.packgate.acquisition.can;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.packgate.api.sample.Sample;
import org.packgate.lib.can.Frame;
import org.packgate.lib.live.port.Line;
import org.packgate.lib.testing.RecordingFeed;

class SlcanTest {
  private static final String LEAF = "t1DB4F380B400\r";

  /** An adapter whose every read takes a tenth of a second, in which what was written leaves. */
  private static final class Adapter implements Line {
    final Deque<String> chunks = new ArrayDeque<>();
    final StringBuilder written = new StringBuilder();
    final StringBuilder unsent = new StringBuilder();
    int reads;

    @Override
    public int read(byte[] into) {
      reads++;
      written.append(unsent);
      unsent.setLength(0);
      byte[] bytes = (chunks.isEmpty() ? "" : chunks.remove()).getBytes(UTF_8);
      System.arraycopy(bytes, 0, into, 0, bytes.length);
      return bytes.length;
    }

    @Override
    public void write(byte[] bytes) {
      unsent.append(new String(bytes, UTF_8));
    }

    @Override
    public void close() {
      written.append("closed");
    }
  }

  private final Adapter adapter = new Adapter();
  private final RecordingFeed feed = new RecordingFeed();

  private void listen(int seconds, List<String> chunks) throws IOException {
    adapter.chunks.add("\u0007");
    Mapping leaf = Mapping.from(Map.of("preset", "nissan-leaf"), Path::of, warning -> {});
    try (Listener listener =
        new Listener(
            new SlcanBus(adapter, 500_000, "lawicel"),
            leaf,
            RecordingTest.PACE,
            () -> adapter.reads / 10.0)) {
      adapter.chunks.addAll(chunks);
      while (adapter.reads < 10 * seconds) {
        listener.pump(feed);
      }
    }
  }

  private static List<String> frames(SlcanParser parser, byte[] bytes) {
    List<String> frames = new ArrayList<>();
    Frame frame = new Frame();
    for (byte letter : bytes) {
      if (parser.accept(letter, frame)) {
        frames.add(frame.toString());
      }
    }
    return frames;
  }

  @Test
  void readsEachKindOfFrameAndCountsTheTornOnes() {
    SlcanParser parser = new SlcanParser();
    String fd = "00".repeat(12);
    assertThat(
            frames(
                parser,
                ("t1DB80004C262000003B6\rT0000010010AEA5F\rr1232\r\rb0019"
                        + fd
                        + "\rt1DB80004\rt1DB1ZZ\rt8000\r")
                    .getBytes(UTF_8)))
        .containsExactly("1DB#0004C262000003B6", "00000100#0A", "001#" + fd);
    assertThat(parser.takeSkipped()).isEqualTo(3);
  }

  @Test
  void findsTheNextFrameAfterAnyNoise() {
    Random random = new Random(1);
    SlcanParser parser = new SlcanParser();
    String letters = "tTbBr0123456789AF\r\u0007é";
    for (int run = 0; run < 5000; run++) {
      String noise =
          random
              .ints(random.nextInt(400), 0, run % 2 == 0 ? letters.length() : 17)
              .mapToObj(i -> letters.substring(i, i + 1))
              .collect(Collectors.joining());
      assertThat(frames(parser, (noise + "\r" + LEAF).getBytes(UTF_8))).endsWith("1DB#F380B400");
    }
  }

  @Test
  void onlyListensAndWaitsQuietlyWhenTheBusFallsAsleep() throws IOException {
    listen(600, Collections.nCopies(30, LEAF + "t1D\r"));
    assertThat(adapter.written).hasToString("\rC\rS6\rL\rC\rclosed");
    assertThat(feed.samples)
        .extracting(Sample::currentAmps)
        .hasSize(4)
        .allSatisfy(amps -> assertThat(amps).isCloseTo(-50, within(1e-9)));
    assertThat(feed.skipped).hasValue(30);
    assertThat(feed.faults).isEmpty();
  }

  @Test
  void aCanableIsSilencedBeforeItIsOpened() throws IOException {
    new SlcanBus(adapter, 250_000, "canable").close();
    assertThat(adapter.written).hasToString("\rC\rS5\rM1\rO\rC\rclosed");
  }

  @Test
  void anAdapterThatWillNotListenOnlyIsNeverOpenedOtherwise() {
    assertThatThrownBy(() -> listen(5, List.of("\r\u0007"))).hasMessageContaining("refuses");
    assertThat(adapter.written).doesNotContain("O").endsWith("closed");
  }

  @Test
  void anotherBussTrafficIsReportedOnce() throws IOException {
    listen(40, Collections.nCopies(300, "t1230\r"));
    assertThat(feed.faults)
        .singleElement()
        .asString()
        .contains("no valid reading in 0x1DB, 0x55B, 0x5C0");
  }
}
