package org.packgate.api.pack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class KnotsTest {
  @Test
  void findsTheKnotThatCountingFindsOnUnevenAxes() {
    SplittableRandom random = new SplittableRandom(1);
    for (int size = 1; size < 60; size++) {
      double[] axis = random.doubles(size, -1, 2).map(even -> Math.pow(even, 5)).sorted().toArray();
      Knots knots = new Knots(axis);
      DoubleStream.concat(
              Arrays.stream(axis)
                  .flatMap(knot -> DoubleStream.of(Math.nextDown(knot), knot, Math.nextUp(knot))),
              DoubleStream.of(Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
          .forEach(
              value ->
                  assertThat(knots.below(value))
                      .isEqualTo(
                          Math.max(
                              0, Arrays.stream(axis).filter(knot -> knot <= value).count() - 1)));
    }
  }
}
