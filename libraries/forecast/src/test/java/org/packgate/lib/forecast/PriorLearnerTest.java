package org.packgate.lib.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PriorLearnerTest {
  private final PriorLearner learner = new PriorLearner(0.8);

  @Test
  void donorJustShortHasEndedAndOneFarFromItHasNotFailed() {
    IntStream.range(0, 4)
        .forEach(donor -> learner.add(Fades.until(0.98, 800 + 100 * donor, 0.0005)));
    learner.add(Fades.until(0.6, 1000, 0.0005));
    List<FadeCurve> donors = learner.learn().orElseThrow().donors();
    assertThat(donors.get(0).lifeCycles()).isCloseTo(800, withinPercentage(1.5));
    assertThat(donors.get(0).lifeDoubt()).isZero();
    assertThat(donors.get(4).lifeCycles()).isCloseTo(1000, withinPercentage(8));
    assertThat(donors.get(4).lifeDoubt()).isPositive();
  }

  @Test
  void saysWhyADonorIsOfNoUse() {
    assertThat(learner.add(Fades.until(0.005, 1000, 0))).get().asString().contains("fewer than");
    assertThat(learner.add(Fades.of(100, 0, cycle -> 0.7)))
        .get()
        .asString()
        .contains("starts below");
    assertThat(learner.add(Fades.of(100, 0, cycle -> 1))).get().asString().contains("no fade");
    assertThat(learner.learn()).isEmpty();
  }

  @Test
  void hundredDonorsFitInFiftyKilobytesAndReadBack(@TempDir Path folder) throws IOException {
    double[] sohs =
        IntStream.rangeClosed(0, FadeCurve.SEGMENTS)
            .mapToDouble(knot -> 1.2345 - knot / 1000.0)
            .toArray();
    Path file =
        Files.writeString(
            folder.resolve("prior.json"),
            PriorFile.write(
                new Prior(
                    0.8,
                    Collections.nCopies(100, new FadeCurve(sohs, 12_345.678, 0.25)),
                    1.5,
                    1.1)));
    assertThat(Files.size(file)).isLessThanOrEqualTo(50_000);
    assertThat(PriorFile.read(file).donors().get(99).sohs()).containsExactly(sohs, within(1e-9));
    Files.writeString(file, Files.readString(file).replace("12345.678", "-1"));
    assertThatThrownBy(() -> PriorFile.read(file))
        .hasMessageContaining("prior.json:9: donors[0].life = -1");
  }
}
