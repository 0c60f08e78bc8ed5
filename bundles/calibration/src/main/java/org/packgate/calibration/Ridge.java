package org.packgate.calibration;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.linsol.qr.LinearSolverQrHouseCol_DDRM;

/**
 * Least squares pulled toward zero: minimises |A u - b|² + |u|², each row of A and b over its
 * sigma. There are far fewer rows than unknowns, so QR works on the dual: u = Aᵀ w, for the w that
 * best fits [Aᵀ; I] w = [0; b].
 */
final class Ridge {
  private final double[][] rows;
  private final double[] sigmas;
  private final int[] used;
  private final LinearSolverQrHouseCol_DDRM solver = new LinearSolverQrHouseCol_DDRM();
  private final boolean solvable;

  /** Decomposes at once, for any number of targets. */
  Ridge(double[][] rows, double[] sigmas) {
    this.rows = rows;
    this.sigmas = sigmas.clone();
    // Most key points are never visited, and stay at zero.
    used = IntStream.range(0, rows[0].length).filter(j -> isUsed(rows, j)).toArray();
    DMatrixRMaj matrix = new DMatrixRMaj(used.length + rows.length, rows.length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < used.length; j++) {
        matrix.set(j, i, rows[i][used[j]] / sigmas[i]);
      }
      matrix.set(used.length + i, i, 1);
    }
    solvable = solver.setA(matrix);
  }

  double[] solve(double[] targets) {
    DMatrixRMaj target = new DMatrixRMaj(used.length + rows.length, 1);
    for (int i = 0; i < rows.length; i++) {
      target.set(used.length + i, 0, targets[i] / sigmas[i]);
    }
    double[] unknowns = new double[rows[0].length];
    if (solvable) {
      DMatrixRMaj weights = new DMatrixRMaj(rows.length, 1);
      solver.solve(target, weights);
      for (int i = 0; i < rows.length; i++) {
        for (int j : used) {
          unknowns[j] += weights.get(i) * rows[i][j] / sigmas[i];
        }
      }
    }
    return unknowns;
  }

  private static boolean isUsed(double[][] rows, int column) {
    for (double[] row : rows) {
      if (row[column] != 0) {
        return true;
      }
    }
    return false;
  }
}
