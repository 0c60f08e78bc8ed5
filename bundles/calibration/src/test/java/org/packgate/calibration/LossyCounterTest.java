package org.packgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Zhang's Theorem 1, on skewed streams. */
class LossyCounterTest {
  private static final double UNIT = 1e-4;
  private static final int CELLS = 5000;

  @ParameterizedTest
  @CsvSource({"1, 0.002", "2, 0.01", "3, 0.05", "4, 0.002"})
  void noCellIsShortByMoreThanTheErrorAndFewAreKept(long seed, double error) {
    Random random = new Random(seed);
    LossyCounter counter = new LossyCounter(error, UNIT);
    double[] truth = new double[CELLS];
    double total = 0;
    for (int i = 1; i <= 50_000; i++) {
      // The busy cells move on, so that some are pruned and come back.
      int cell = ((int) (CELLS * Math.pow(random.nextDouble(), 8)) + i / 10_000) % CELLS;
      double charge = UNIT * (1 + 4 * random.nextDouble());
      counter.add(cell, charge);
      truth[cell] += charge;
      total += charge;
      if (i % 5000 == 0) {
        check(counter, truth, total, error);
      }
    }
    assertThat((long) counter.size())
        .isLessThan(Arrays.stream(truth).filter(sum -> sum > 0).count() / 4);
  }

  private static void check(LossyCounter counter, double[] truth, double total, double error) {
    double[] counted = new double[CELLS];
    double remainder = counter.frequent(error, (cell, charge) -> counted[cell] = charge);
    assertThat(IntStream.range(0, CELLS).mapToDouble(cell -> truth[cell] - counted[cell]).toArray())
        .matches(
            shortfalls ->
                Arrays.stream(shortfalls)
                    .allMatch(shortfall -> shortfall > -1e-9 && shortfall <= error * total));
    assertThat(Arrays.stream(counted).sum() + remainder).isCloseTo(total, within(1e-9));
    assertThat((double) counter.size()).isLessThanOrEqualTo(Math.log(error * total / UNIT) / error);

    double support = 2 * error;
    Set<Integer> frequent = new HashSet<>();
    counter.frequent(support, (cell, charge) -> frequent.add(cell));
    assertThat(frequent)
        .containsAll(
            IntStream.range(0, CELLS)
                .filter(cell -> truth[cell] >= support * total)
                .boxed()
                .toList())
        .allMatch(cell -> truth[cell] >= (support - error) * total);
  }
}
