package org.packgate.lib.release.delta;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeltaTest {
  @TempDir Path folder;

  @Test
  void anyEditOfAnyFileIsMadeAgain() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      byte[] base = text(random, round < 4 ? round / 2 : random.nextInt(5000));
      ByteArrayOutputStream target = new ByteArrayOutputStream();
      for (int piece = round % 6; piece > 0; piece--) {
        int from = random.nextInt(base.length + 1);
        target.write(base, from, random.nextInt(base.length - from + 1));
        target.writeBytes(text(random, random.nextInt(12)));
      }
      cost(base, target.toByteArray());
    }
  }

  @Test
  void oneChangedEntryCostsLittle() throws IOException {
    assertThat(cost(jar(6, 0, 0, false), jar(6, 0, 0, true))).isLessThan(300);
  }

  @Test
  void otherTimesAndAnotherLevelCostLittle() throws IOException {
    byte[] target = jar(1, 0, 400, true);
    assertThat(cost(jar(9, 0, 0, false), target)).isLessThan(target.length / 40);
  }

  @Test
  void entriesThatCannotBeDeflatedAgainAreCopiedOrSentRaw() throws IOException {
    byte[] target = jar(6, Deflater.HUFFMAN_ONLY, 400, true);
    assertThat(cost(jar(6, Deflater.HUFFMAN_ONLY, 0, false), target))
        .isLessThan(target.length / 15);
    cost(jar(6, 0, 0, false), target);
  }

  @Test
  void cutZipIsStillAFile() throws IOException {
    cost(Arrays.copyOf(jar(6, 0, 0, false), 9000), Arrays.copyOf(jar(9, 0, 0, true), 20_000));
  }

  @Test
  void wrongBaseNewerVersionAndTooLargeAResultAreRefused() throws IOException {
    byte[] base = jar(6, 0, 0, false);
    byte[] delta = Delta.make(base, jar(6, 0, 0, true));
    assertThatThrownBy(() -> apply(jar(6, 0, 9, false), delta, 1 << 20))
        .hasMessageContaining("another base");
    assertThatThrownBy(() -> apply(base, delta, 1000)).hasMessageContaining("the limit is 1000");
    delta[4] = 2;
    assertThatThrownBy(() -> apply(base, delta, 1 << 20)).hasMessageContaining("version 2");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("base", "delta");
  }

  @Test
  void damagedStepsNeverMakeAnotherFile() throws IOException {
    byte[] base = jar(6, 0, 0, false);
    byte[] target = jar(6, 0, 0, true);
    byte[] delta = Delta.make(base, target);
    byte[] steps =
        new InflaterInputStream(new ByteArrayInputStream(delta, 5, delta.length)).readAllBytes();
    Random random = new Random(2);
    for (int round = 0; round < 300; round++) {
      byte[] damaged = steps.clone();
      damaged[round % steps.length] = (byte) random.nextInt();
      ByteArrayOutputStream wrapped = new ByteArrayOutputStream();
      wrapped.write(delta, 0, 5);
      try (OutputStream out = new DeflaterOutputStream(wrapped)) {
        out.write(damaged);
      }
      try {
        assertThat(apply(base, wrapped.toByteArray(), target.length)).isEqualTo(target);
      } catch (IOException refused) {
        assertThat(refused).hasMessageContaining("delta");
      }
    }
    for (int length = 0; length < delta.length; length += 7) {
      byte[] cut = Arrays.copyOf(delta, length);
      assertThatThrownBy(() -> apply(base, cut, target.length)).hasMessageContaining("delta");
    }
  }

  private int cost(byte[] base, byte[] target) throws IOException {
    byte[] delta = Delta.make(base, target);
    assertThat(apply(base, delta, target.length)).isEqualTo(target);
    return delta.length;
  }

  private byte[] apply(byte[] base, byte[] delta, long mostBytes) throws IOException {
    Path out = folder.resolve("out");
    Delta.apply(
        Files.write(folder.resolve("base"), base),
        Files.write(folder.resolve("delta"), delta),
        out,
        mostBytes);
    return Files.readAllBytes(out);
  }

  private static byte[] jar(int level, int strategy, int day, boolean changed) throws IOException {
    Random random = new Random(3);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip =
        new ZipOutputStream(bytes) {
          {
            def.setStrategy(strategy);
          }
        }) {
      zip.setLevel(level);
      for (int i = 0; i < 30; i++) {
        ZipEntry entry = new ZipEntry("org/example/Class" + i + ".class");
        entry.setTime(1_700_000_000_000L + day * 86_461_000L);
        zip.putNextEntry(entry);
        zip.write(text(random, i == 3 ? 70_000 : 2000));
        zip.write(changed && i == 7 ? "one more line".getBytes(UTF_8) : new byte[0]);
        zip.write(text(random, 2000));
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] text(Random random, int length) {
    byte[] text = new byte[length];
    for (int i = 0; i < length; i++) {
      text[i] = (byte) ('a' + random.nextInt(12));
    }
    return text;
  }
}
