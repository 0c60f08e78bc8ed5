package org.packgate.calibration;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.linsol.qr.LinearSolverQrHouseCol_DDRM;

/** Least squares pulled toward zero, by QR. */
final class Ridge {
  private Ridge() {}

  /**
   * Minimises |A u - b|² + |u|², each row of A and b over its sigma. There are far fewer rows than
   * unknowns, so QR works on the dual: u = Aᵀ w, for the w that best fits [Aᵀ; I] w = [0; b].
   */
  static double[] solve(double[][] rows, double[] targets, double[] sigmas) {
    // Most key points are never visited, and stay at zero.
    int[] used = IntStream.range(0, rows[0].length).filter(j -> isUsed(rows, j)).toArray();
    int count = used.length;
    DMatrixRMaj matrix = new DMatrixRMaj(count + rows.length, rows.length);
    DMatrixRMaj target = new DMatrixRMaj(count + rows.length, 1);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < count; j++) {
        matrix.set(j, i, rows[i][used[j]] / sigmas[i]);
      }
      matrix.set(count + i, i, 1);
      target.set(count + i, 0, targets[i] / sigmas[i]);
    }
    double[] unknowns = new double[rows[0].length];
    LinearSolverQrHouseCol_DDRM solver = new LinearSolverQrHouseCol_DDRM();
    if (solver.setA(matrix)) {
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
