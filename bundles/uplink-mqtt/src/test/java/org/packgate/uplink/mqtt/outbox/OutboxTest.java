package org.packgate.uplink.mqtt.outbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.lib.telemetry.Telemetry;

class OutboxTest {
  @TempDir Path folder;

  private Outbox opened() throws IOException {
    Outbox outbox = new Outbox(folder, 1 << 20);
    outbox.open();
    return outbox;
  }

  private static List<byte[]> records(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
  }

  private static List<String> waiting(Outbox outbox) throws IOException {
    List<String> found = new ArrayList<>();
    for (Outbox.Run run = outbox.read(0);
        !run.records().isEmpty();
        run = outbox.read(run.nextSeq())) {
      long seq = run.firstSeq();
      for (byte[] record : run.records()) {
        found.add(seq++ + new String(record, UTF_8).strip());
      }
    }
    return found;
  }

  private Path firstSegment() {
    return folder.resolve("000000000000000001.records");
  }

  @Test
  void numbersGoOnAfterAllIsAcknowledgedEvenIfTheCursorIsLost() throws IOException {
    Outbox outbox = opened();
    outbox.append(records("a", "b"));
    outbox.acknowledge(1, 2);
    assertThat(waiting(opened())).isEmpty();
    Files.write(folder.resolve("cursor"), new byte[28]);
    opened().append(records("c"));
    assertThat(waiting(opened())).containsExactly("1a", "2b", "3c");
  }

  @Test
  void aWriteTornAtAnyByteLeavesNoHoleInTheNumbers() throws IOException {
    opened().append(records("a"));
    int sound = (int) Files.size(firstSegment());
    opened().append(records("torn", "torn"));
    byte[] whole = Files.readAllBytes(firstSegment());
    for (int length = sound; length < whole.length; length++) {
      Files.write(firstSegment(), Arrays.copyOf(whole, length));
      opened().append(records("b"));
      assertThat(waiting(opened())).containsExactly("1a", "2b");
    }
  }

  @Test
  void damageCostsOnlyItsOwnFrameAndIsCounted() throws IOException {
    for (String text : List.of("a", "b", "c")) {
      opened().append(records(text));
    }
    byte[] bytes = Files.readAllBytes(firstSegment());
    bytes[bytes.length / 2] ^= 1;
    Files.write(firstSegment(), bytes);
    Outbox outbox = opened();
    outbox.append(records("d"));
    assertThat(waiting(outbox)).containsExactly("1a", "3c", "4d");
    outbox.acknowledge(1, 1);
    outbox.acknowledge(3, 1);
    assertThat(opened().counts()).isEqualTo(new Outbox.Counts(2, 1, 1));
  }

  @Test
  void atTheCapTheOldestGoAndAreCounted() throws IOException {
    Outbox outbox = opened();
    for (int i = 0; i < 30; i++) {
      outbox.append(Collections.nCopies(100, " ".repeat(1000).getBytes(UTF_8)));
    }
    // Three writes of 100 KB fill a segment, and three segments fit in 1 MB.
    assertThat(opened().counts()).isEqualTo(new Outbox.Counts(0, 900, 2100));
    assertThat(waiting(outbox)).hasSize(900).startsWith("2101").endsWith("3000");
    assertThat(folder.toFile().list()).hasSize(4);
    outbox.acknowledge(2101, 900);
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void aDiskThatTakesNothingStopsNobodyAndSkipsNoNumber() throws Exception {
    Path blocked = Files.createFile(folder.resolve("outbox"));
    Outbox outbox = new Outbox(blocked, 1 << 20);
    Spool spool = new Spool(outbox, 10, run -> {});
    spool.start();
    spool.add(new byte[] {'x'});
    spool.flush();
    assertThat(spool.failure()).get().asString().contains("cannot be written");
    for (int i = 0; i < Spool.LIMIT_RECORDS + 4; i++) {
      spool.add(new byte[] {'x'});
    }
    Files.delete(blocked);
    spool.close();
    assertThat(spool.dropped()).isEqualTo(5);
    assertThat(waiting(outbox)).hasSize(10_000).startsWith("1x").endsWith("10000x");
  }

  @Test
  void theLargestRecordsOutrunningTheDiskAreAllKept() throws Exception {
    Outbox outbox = new Outbox(folder, 8 << 20);
    Spool spool = new Spool(outbox, 10, run -> {});
    spool.inherit(Collections.nCopies(70, new byte[Telemetry.MOST_BYTES]));
    spool.start();
    for (int i = 0; i < 200; i++) {
      spool.add(new byte[Telemetry.MOST_BYTES]);
    }
    spool.close();
    assertThat(waiting(opened())).hasSize(270);
  }

  @Test
  void recordsOfOneBatchPeriodShareAWrite() throws Exception {
    BlockingQueue<Integer> writes = new LinkedBlockingQueue<>();
    Spool spool = new Spool(opened(), 8, run -> writes.add(run.records().size()));
    spool.start();
    for (int second = 0; second < 80; second += 8) {
      for (int i = 0; i < 8; i++) {
        spool.sampled(second + i);
        spool.add(new byte[48]);
        Thread.yield();
      }
      spool.sampled(second + 8);
      assertThat(writes.poll(60, TimeUnit.SECONDS)).isEqualTo(8);
    }
    spool.close();
    assertThat(Files.size(firstSegment())).isLessThan(80 * 56);
  }
}
