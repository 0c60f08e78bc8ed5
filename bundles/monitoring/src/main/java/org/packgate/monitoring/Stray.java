package org.packgate.monitoring;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.packgate.api.estimate.CellStates;

/**
 * The cell whose charge lies furthest from the others'.
 *
 * @param cell numbered from 1
 * @param points how far, beyond what the others' own scatter explains
 */
record Stray(int cell, double points) {
  private static final int LEAST_CELLS = 3;
  private static final double SCATTERS_ALLOWED = 3;

  /** Offsets are taken at half charge, where a smaller capacity does not show as one. */
  static Stray of(CellStates cells, double soc) {
    int count = cells.socOffsets().size();
    double[] offsets =
        IntStream.range(0, count)
            .mapToDouble(
                i -> cells.socOffsets().get(i) - (1 / cells.capacities().get(i) - 1) * (soc - 0.5))
            .toArray();
    double middle = median(offsets);
    double[] distances = Arrays.stream(offsets).map(offset -> Math.abs(offset - middle)).toArray();
    int furthest =
        IntStream.range(0, count)
            .reduce((a, b) -> distances[b] > distances[a] ? b : a)
            .orElseThrow();
    return new Stray(
        furthest + 1,
        count < LEAST_CELLS
            ? 0
            : 100 * Math.max(0, distances[furthest] - SCATTERS_ALLOWED * median(distances)));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
