package org.packgate.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.sample.Sample;

class PipelineTest extends WithPipeline {
  @Test
  void liveSamplesWaitForASuccessorWhileAlarmsGoOn() {
    wire(estimator, output, alarms);
    submit(0, 100);
    untilProcessed(100);
    wire(output, alarms);
    submit(100, 200);
    until(() -> alarms.seen.size() == 200);
    assertThat(output.seen).hasSize(100);
    assertThat(pipeline.view().waitingFor()).containsExactly("estimation");
    wire(estimator(), output, alarms);
    untilProcessed(200);
    assertSocAfter(199);
  }

  @Test
  void liveSamplesGoOnWithoutAStageThatStaysAwayAndItsEstimateIsUnknown() {
    wire(estimator, output);
    submit(0, 10);
    untilProcessed(10);
    wire(output);
    submit(10, 20);
    IntStream.range(0, Lane.PATIENCE_TICKS).forEach(tick -> pipeline.tick());
    untilProcessed(20);
    assertThat(pipeline.latest(ChargeEstimate.class)).isNull();

    wire(estimator, output);
    submit(20, 21);
    untilProcessed(21);
    assertThat(estimator.seen.get(10).gapSeconds()).isEqualTo(11);
    assertSocAfter(9);
  }

  @Test
  void playbackWaitsForEveryExpectedStage() {
    playbacks = List.of(new Drive(1000, 0));
    wire(output);
    IntStream.range(0, 2 * Lane.PATIENCE_TICKS).forEach(tick -> pipeline.tick());
    wire(output, estimator);
    untilProcessed(1000);
    assertThat(estimator.seen).hasSize(1000);
    assertSocAfter(999);
  }

  @Test
  void playbackKeepsToItsSpeed() {
    playbacks = List.of(new Drive(1000, 1000));
    wire(estimator);
    untilProcessed(2);
    nanos.addAndGet(TimeUnit.MILLISECONDS.toNanos(500));
    untilProcessed(502);
    pipeline.close();
    assertThat(estimator.seen).hasSize(502);
  }

  @Test
  void startUpSentinelsReachNoStage() {
    wire(estimator, alarms);
    pipeline.submit(Sample.at(0).voltageVolts(511.5).currentAmps(511.5).build());
    pipeline.submit(Sample.at(1).voltageVolts(6553.5).currentAmps(5734.3).build());
    until(() -> alarms.seen.size() == 2);
    assertThat(alarms.seen)
        .allMatch(
            sample -> Double.isNaN(sample.voltageVolts()) && Double.isNaN(sample.currentAmps()));
  }

  @Test
  void fullQueueDropsTheOldestAndCountsThem() {
    submit(0, Lane.QUEUE_LIMIT + 7);
    assertThat(pipeline.view().dropped()).isEqualTo(7);
    wire(estimator);
    untilProcessed(Lane.QUEUE_LIMIT);
    assertThat(estimator.seen.get(0).timeSeconds()).isEqualTo(7);
  }

  @Test
  void newMethodTakesOverTheChargeEvenAcrossARestart() throws IOException {
    playbacks = List.of(new Drive(361, 0));
    wire(estimator);
    untilProcessed(361);
    pipeline.close();
    open();
    Counter other = estimator();
    other.method = "other";
    method = "other";
    playbacks = List.of(new Drive(721, 0));
    wire(estimator, other);
    untilProcessed(360);
    assertThat(other.seen).hasSize(360);
    assertSocAfter(720);
  }

  @Test
  void stageThatThrowsIsSetAsideAndTriedAgainLater() {
    estimator.mischief =
        sample -> {
          if (sample.timeSeconds() == 5) {
            throw new IllegalStateException("boom");
          }
        };
    wire(estimator, output);
    submit(0, 20);
    untilProcessed(20);
    assertThat(output.seen).hasSize(20);
    assertThat(pipeline.latest(ChargeEstimate.class)).isNull();
    assertThat(warnings).singleElement().asString().contains("estimation is set aside", "boom");
    submit(20, 100);
    untilProcessed(100);
    assertThat(pipeline.latest(ChargeEstimate.class)).isNotNull();
  }

  @Test
  void idleLanesAreNotStalledButASilentTickerIs() {
    wire(estimator);
    nanos.addAndGet(90_000_000_000L);
    assertThat(pipeline.stalledSeconds()).isEqualTo(90);
    until(
        () -> {
          pipeline.tick();
          return pipeline.stalledSeconds() == 0;
        });
  }

  @Test
  void stageThatHangsIsSetAsideAndTheOthersLoseNothing() {
    Semaphore entered = new Semaphore(0);
    Semaphore release = new Semaphore(0);
    estimator.mischief =
        sample -> {
          entered.release();
          release.acquireUninterruptibly();
        };
    wire(estimator, output, alarms);
    submit(0, 50);
    entered.acquireUninterruptibly();
    until(() -> alarms.seen.size() == 50);
    IntStream.range(0, 5).forEach(tick -> pipeline.tick());
    assertThat(pipeline.stalledSeconds()).isEqualTo(5);
    IntStream.rangeClosed(5, Lane.HANG_TICKS).forEach(tick -> pipeline.tick());
    untilProcessed(50);
    until(
        () -> {
          pipeline.tick();
          return pipeline.stalledSeconds() == 0;
        });
    release.release();
    until(() -> estimator.seen.size() == 1);
    assertThat(output.seen).hasSize(50);
    assertThat(pipeline.latest(ChargeEstimate.class)).isNull();
    assertThat(warnings).containsExactly("estimation is set aside; it hung for 10 s");
  }

  @Test
  void stateFromANewerBundleGivesAFreshStartAtThePresentCharge() {
    estimator.version = 2;
    wire(estimator);
    submit(0, 100);
    untilProcessed(100);
    wire(estimator());
    submit(100, 101);
    untilProcessed(101);
    assertSocAfter(100);
    assertThat(warnings).singleElement().asString().contains("version 2");
  }

  @Test
  void damagedCheckpointFallsBackToTheOneBefore() throws IOException {
    for (int samples : List.of(1000, 2000)) {
      playbacks = List.of(new Drive(samples, 0));
      wire(estimator);
      untilProcessed(1000);
      pipeline.close();
      if (samples == 2000) {
        Files.writeString(data.resolve("state/checkpoint"), "torn by a power cut");
      }
      open();
    }
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("damaged", "using the checkpoint before it");
    assertThat(pipeline.latest(ChargeEstimate.class).soc()).isBetween(0.44, 0.73);
    wire(estimator);
    until(() -> pipeline.view().playback().finished());
    assertSocAfter(1999);
  }

  @Test
  void diskThatCannotBeWrittenStopsNoEstimate() throws IOException {
    Files.writeString(data.resolve("state"), "a file where the folder belongs");
    wire(estimator);
    submit(0, 100);
    untilProcessed(100);
    assertSocAfter(99);
    until(() -> warnings.toString().contains("cannot write the checkpoint"));
  }
}
