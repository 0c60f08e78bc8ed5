package org.packgate.lib.fitting;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** A weighted least-squares problem, gathered one sparse equation at a time. */
final class NormalEquations {
  private final int size;
  private final double[] upper;
  private final double[] right;

  NormalEquations(int size) {
    this.size = size;
    upper = new double[size * size];
    right = new double[size];
  }

  /** The indices must rise. */
  void add(int[] indices, double[] factors, int length, double target, double weight) {
    for (int first = 0; first < length; first++) {
      double weighted = weight * factors[first];
      int rowStart = indices[first] * size;
      right[indices[first]] += weighted * target;
      for (int second = first; second < length; second++) {
        upper[rowStart + indices[second]] += weighted * factors[second];
      }
    }
  }

  /** States a belief: the sum is about the target, give or take the deviation. */
  void expect(int[] indices, double[] factors, double target, double deviation) {
    add(indices, factors, indices.length, target, 1 / (deviation * deviation));
  }

  NormalEquations plus(NormalEquations other, double weight) {
    NormalEquations sum = new NormalEquations(size);
    for (int index = 0; index < upper.length; index++) {
      sum.upper[index] = upper[index] + weight * other.upper[index];
    }
    for (int index = 0; index < size; index++) {
      sum.right[index] = right[index] + weight * other.right[index];
    }
    return sum;
  }

  double[] solve() {
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int row = 0; row < size; row++) {
      for (int column = row; column < size; column++) {
        matrix.unsafe_set(row, column, upper[row * size + column]);
        matrix.unsafe_set(column, row, upper[row * size + column]);
      }
    }
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(size);
    if (!solver.setA(matrix)) {
      throw new UnfitLogsException("the logs do not determine a profile");
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    solver.solve(new DMatrixRMaj(right), solution);
    return solution.getData();
  }
}
