package org.packgate.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.source.PlaybackProvider;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.StageProvider;
import org.packgate.core.status.Warnings;
import org.packgate.lib.profiles.Profiles;

/** Gives each test a pipeline, and stages to wire into it. */
abstract class WithPipeline {
  @TempDir Path data;
  final List<String> warnings = new CopyOnWriteArrayList<>();
  final AtomicLong nanos = new AtomicLong();
  final Counter estimator = estimator();
  final Counter output = new Counter("output", Phase.OUTPUT);
  final Counter alarms = new Counter("alarms", Phase.MONITORING);
  Pack pack;
  Pipeline pipeline;
  List<PlaybackProvider> playbacks = List.of();
  String method = "count";
  TrialOrder order = TrialOrder.NONE;
  Counter shadow;

  static Counter estimator() {
    return new Counter(StageProvider.ESTIMATION, Phase.ESTIMATION);
  }

  @BeforeEach
  void open() throws IOException {
    pack = new Pack("car", Profiles.load("generic-nmc", data).withCapacity(1), 1, 1);
    pipeline = new Pipeline(data, new Warnings(warnings::add), nanos::get);
  }

  @AfterEach
  void close() {
    pipeline.close();
  }

  void wire(StageProvider... providers) {
    pipeline.rewire(
        new Wiring(
            pack,
            method,
            Stream.of(providers).map(Offer::of).toList(),
            playbacks,
            Map.of(StageProvider.ESTIMATION, Phase.ESTIMATION),
            true,
            order,
            shadow == null ? null : Offer.of(shadow)));
  }

  void submit(int from, int to) {
    IntStream.range(from, to).mapToObj(Drive::at).forEach(pipeline::submit);
  }

  static void until(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(2)).atMost(Duration.ofSeconds(30)).until(condition);
  }

  void untilProcessed(long samples) {
    until(() -> pipeline.view().samples() == samples);
  }

  void assertSocAfter(int seconds) {
    assertThat(pipeline.latest(ChargeEstimate.class).soc())
        .isCloseTo(1 - seconds / 3600.0, within(1e-12));
  }
}
