package org.packgate.lib.fitting.counting;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Solves more equations than unknowns, by QR. */
final class LeastSquares {
  private LeastSquares() {}

  /** The equations must determine every unknown. */
  static double[] solve(DMatrixRMaj factors, double[] sums) {
    DMatrixRMaj unknowns = new DMatrixRMaj(factors.numCols, 1);
    if (!CommonOps_DDRM.solve(factors, new DMatrixRMaj(sums), unknowns)) {
      throw new IllegalStateException("the equations leave an unknown open");
    }
    return unknowns.getData();
  }
}
