package org.packgate.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.StageProvider;
import org.packgate.core.pipeline.TrialOrder.Step;
import org.packgate.core.status.Warnings;

class TrialTest extends WithPipeline {
  private final Counter successor = estimator();

  private void order(Step step, StageProvider... providers) {
    order = order.then(step);
    wire(providers);
  }

  /**
   * Runs 100 samples on the old estimator and 100 on the new, half of which come during the swap.
   */
  private void tryOut() {
    wire(estimator, output);
    submit(0, 100);
    untilProcessed(100);
    order(Step.BEGIN, estimator, output);
    submit(100, 150);
    wire(output);
    wire(successor, output);
    assertThat(successor.seen).isEmpty();
    order(Step.RESUME, successor, output);
    submit(150, 200);
    untilProcessed(200);
  }

  private void rollBack() {
    order(Step.HOLD, successor, output);
    submit(200, 250);
    wire(output);
    Counter old = estimator();
    wire(old, output);
    order(Step.REWIND, old, output);
    untilProcessed(250);
  }

  private void restartWith(Counter present) {
    pipeline.close();
    order = TrialOrder.NONE;
    pipeline = new Pipeline(data, new Warnings(warnings::add), nanos::get);
    wire(present);
  }

  @Test
  void aRollbackUndoesWrongCountingAndAMigration() {
    successor.gain = 100;
    successor.version = 2;
    tryOut();
    assertThat(pipeline.view().trial().largestStep()).isCloseTo(99 / 3600.0, within(1e-9));
    rollBack();
    assertSocAfter(249);
    assertThat(output.seen).hasSize(250);
    assertThat(pipeline.view().trial()).isNull();
    assertThat(warnings).isEmpty();
  }

  @Test
  void aRollbackCountsTheSamplesThatAFailedSuccessorMissed() {
    successor.gain = Double.NaN;
    tryOut();
    assertThat(pipeline.view().trial())
        .extracting("samples", "estimates", "knownBefore")
        .containsExactly(100L, 0L, true);
    rollBack();
    assertSocAfter(249);
  }

  @Test
  void aRollbackOfAnOutputLeavesTheEstimatorAlone() {
    wire(estimator, output);
    order(Step.BEGIN, estimator, output);
    order(Step.RESUME, estimator, new Counter("output", Phase.OUTPUT));
    submit(0, 100);
    untilProcessed(100);
    order(Step.HOLD, estimator);
    order(Step.REWIND, estimator, output);
    assertThat(estimator.seen).hasSize(100);
    assertSocAfter(99);
  }

  @Test
  void untilTheCommitTheDiskKeepsTheOldState() {
    successor.gain = 2;
    tryOut();
    restartWith(estimator());
    assertSocAfter(99);
  }

  @Test
  void aBundleFromBeforeACommittedMigrationGetsItsOwnStateBack() {
    successor.version = 2;
    tryOut();
    order(Step.COMMIT, successor, output);
    restartWith(estimator());
    assertSocAfter(199);
    submit(0, 1);
    untilProcessed(1);
    assertSocAfter(99);
    assertThat(warnings).singleElement().asString().contains("from before the last migration");
  }

  @Test
  void aShadowShowsOnlyHowItDiffers() {
    wire(estimator);
    submit(0, 100);
    untilProcessed(100);
    shadow = successor;
    successor.gain = 2;
    wire(estimator);
    submit(100, 136);
    untilProcessed(136);
    assertSocAfter(135);
    assertThat(pipeline.view().shadow().latest()).isCloseTo(-0.01, within(1e-9));
    assertThat(pipeline.view().shadow().mean()).isCloseTo(18.5 / 3600, within(1e-9));

    successor.gain = Double.NaN;
    submit(136, 140);
    untilProcessed(140);
    assertSocAfter(139);
    assertThat(pipeline.view().shadow().failure()).contains("not a state of charge");
    assertThat(warnings).isEmpty();
  }

  @Test
  void thePackIsInUseUntilItHasRestedForTenMinutes() {
    wire(estimator);
    assertThat(pipeline.view().inUse()).isTrue();
    IntStream.range(0, 600)
        .forEach(second -> pipeline.submit(Sample.at(second).currentAmps(0).build()));
    untilProcessed(600);
    assertThat(pipeline.view().inUse()).isTrue();
    pipeline.submit(Sample.at(600).currentAmps(0).build());
    untilProcessed(601);
    assertThat(pipeline.view().inUse()).isFalse();
  }
}
