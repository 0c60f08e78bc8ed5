package org.packgate.uplink.mqtt.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.api.sample.Sample;
import org.packgate.lib.telemetry.Telemetry;
import org.packgate.uplink.mqtt.FakeClocks;
import org.packgate.uplink.mqtt.outbox.Ledger;

class DatingTest {
  private static final double NOON = 1_800_000_000;
  @TempDir Path folder;
  private final FakeClocks clocks = new FakeClocks();
  private final List<byte[]> stored = new ArrayList<>();
  private Dating dating;
  private double told;

  @BeforeEach
  void restart() {
    dating =
        new Dating(
            clocks,
            new Ledger(folder.resolve("clock"), "PGCK", new byte[0]),
            offset -> told = offset,
            stored.size() + 1);
  }

  private void record(double monotonic, double system) {
    clocks.monotonic = monotonic;
    clocks.system = system;
    dating.recording(stored.size() + 1, stored.size() + 1, monotonic);
    stored.add(
        Telemetry.of(Sample.at(monotonic).unixSeconds(system).build(), null, null).toBytes());
  }

  private double[] times() {
    return IntStream.range(0, stored.size())
        .mapToDouble(i -> dating.dated(i + 1, stored.get(i)).unixSeconds() - NOON)
        .toArray();
  }

  @Test
  void recordsAreDatedAcrossARestartButNotAcrossABoot() {
    record(50, Double.NaN);
    clocks.epoch = new Clocks.Epoch("second", 0);
    restart();
    record(60, Double.NaN);
    restart();
    record(70, Double.NaN);
    record(80, NOON);
    clocks.epoch = new Clocks.Epoch("third", 0);
    restart();
    record(5, NOON + 900);
    assertThat(times()).containsExactly(Double.NaN, -20, -10, 0, 900);
  }

  @Test
  void aStepPutsRightOnlyWhatWasNeverSentEvenAfterACrash() {
    record(10, NOON - 5000);
    dating.sending(2);
    record(20, NOON - 4990);
    record(30, NOON);
    assertThat(times()).containsExactly(-5000, -10, 0);
    dating.sending(4);
    dating.write();
    restart();
    record(40, NOON + 3000);
    assertThat(times()).containsExactly(-5000, -10, 0, 3000);
  }

  @Test
  void aSuspensionIsNotAStep() {
    record(10, NOON);
    clocks.epoch = new Clocks.Epoch("first", 3600);
    record(11, NOON + 3601);
    assertThat(times()).containsExactly(0, 3601);
  }

  @Test
  void theNetworkDatesABoxWhoseClockIsNeverSet() {
    record(10, Double.NaN);
    clocks.network = NOON;
    record(20, Double.NaN);
    clocks.network = Double.NaN;
    record(30, Double.NaN);
    told = 0;
    restart();
    assertThat(told).isEqualTo(NOON - 20);
    clocks.epoch = new Clocks.Epoch("first", 3600);
    record(40, Double.NaN);
    assertThat(times()).containsExactly(-10, 0, 10, Double.NaN);
  }

  @Test
  void aLogKeepsItsOwnTimes() {
    clocks.playback = true;
    record(10, Double.NaN);
    record(20, NOON);
    assertThat(times()).containsExactly(Double.NaN, 0);
  }
}
