package org.packgate.calibration;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.linsol.qr.LinearSolverQrHouseCol_DDRM;

/**
 * Solves the stretches' equations for the efficiencies, by least squares pulled toward the profile.
 *
 * <p>Beside one correction for each key point there are four unknowns: a correction for all charge
 * and one for all discharge, which also carry the remainder of the lossy counts; the sensor's
 * offset; and the error of the capacity, which is solved for only so that it does not pass for
 * efficiency.
 */
final class LatticeFit {
  private static final double KEY_SIGMA = 0.015;
  private static final double CHARGE_SIGMA = 0.02;
  private static final double DISCHARGE_SIGMA = 0.01;
  private static final double OUTLIER_SIGMAS = 2.5;
  private static final int PASSES = 3;

  private static final int CHARGE = 0;
  private static final int DISCHARGE = 1;
  private static final int OFFSET = 2;
  private static final int CAPACITY = 3;
  private static final int FIRST_KEY = 4;

  private final double[] corrections;
  private final Offset offset;

  /**
   * Fits at once.
   *
   * @param keys of charge and discharge together
   * @param bound the largest correction
   */
  LatticeFit(
      List<Stretch> stretches, int keys, double bound, Offset prior, double soh, double sohSigma) {
    corrections = new double[keys];
    if (stretches.isEmpty()) {
      offset = prior;
      return;
    }
    double[][] rows =
        stretches.stream()
            .map(stretch -> row(stretch, keys, prior, sohSigma))
            .toArray(double[][]::new);
    double[] misses =
        stretches.stream()
            .mapToDouble(
                stretch -> stretch.swing() * soh - stretch.count().storedLess(prior.rateC()))
            .toArray();
    double[] sigmas = stretches.stream().mapToDouble(stretch -> stretch.sigma(soh)).toArray();
    double[] widened = sigmas.clone();
    double[] unknowns = solve(rows, misses, widened);
    for (int pass = 1; pass < PASSES; pass++) {
      for (int i = 0; i < rows.length; i++) {
        widened[i] =
            Math.max(sigmas[i], Math.abs(misses[i] - dot(rows[i], unknowns)) / OUTLIER_SIGMAS);
      }
      unknowns = solve(rows, misses, widened);
    }
    for (int key = 0; key < keys; key++) {
      double shared =
          key < keys / 2 ? CHARGE_SIGMA * unknowns[CHARGE] : DISCHARGE_SIGMA * unknowns[DISCHARGE];
      corrections[key] =
          Math.max(-bound, Math.min(bound, shared + KEY_SIGMA * unknowns[FIRST_KEY + key]));
    }
    // The share of a unit offset that the fit would find is the share of its variance that the
    // stretches remove.
    double found =
        solve(rows, Arrays.stream(rows).mapToDouble(row -> row[OFFSET]).toArray(), widened)[OFFSET];
    double moved = Math.max(-OUTLIER_SIGMAS, Math.min(OUTLIER_SIGMAS, unknowns[OFFSET]));
    offset =
        new Offset(
            prior.rateC() + prior.sigma() * moved,
            prior.sigma() * Math.sqrt(Math.max(0, 1 - found)));
  }

  /** What one prior standard deviation of each unknown adds to the stretch's stored charge. */
  private static double[] row(Stretch stretch, int keys, Offset prior, double sohSigma) {
    double[] row = new double[FIRST_KEY + keys];
    row[CHARGE] = CHARGE_SIGMA * stretch.count().charged();
    row[DISCHARGE] = -DISCHARGE_SIGMA * stretch.count().discharged();
    row[OFFSET] = -prior.sigma() * stretch.count().watchedHours();
    row[CAPACITY] = -sohSigma * stretch.swing();
    double[] byKey = stretch.byKey(keys);
    for (int key = 0; key < keys; key++) {
      row[FIRST_KEY + key] = KEY_SIGMA * byKey[key];
    }
    return row;
  }

  /**
   * Minimises |A u - b|² + |u|². There are far fewer stretches than unknowns, so QR works on the
   * dual: u = Aᵀ w, for the w that best fits [Aᵀ; I] w = [0; b].
   */
  private static double[] solve(double[][] rows, double[] misses, double[] sigmas) {
    int count = rows[0].length;
    DMatrixRMaj matrix = new DMatrixRMaj(count + rows.length, rows.length);
    DMatrixRMaj target = new DMatrixRMaj(count + rows.length, 1);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < count; j++) {
        matrix.set(j, i, rows[i][j] / sigmas[i]);
      }
      matrix.set(count + i, i, 1);
      target.set(count + i, 0, misses[i] / sigmas[i]);
    }
    double[] unknowns = new double[count];
    LinearSolverQrHouseCol_DDRM solver = new LinearSolverQrHouseCol_DDRM();
    if (solver.setA(matrix)) {
      DMatrixRMaj weights = new DMatrixRMaj(rows.length, 1);
      solver.solve(target, weights);
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < count; j++) {
          unknowns[j] += weights.get(i) * rows[i][j] / sigmas[i];
        }
      }
    }
    return unknowns;
  }

  private static double dot(double[] row, double[] unknowns) {
    double sum = 0;
    for (int i = 0; i < row.length; i++) {
      sum += row[i] * unknowns[i];
    }
    return sum;
  }

  /** Each key point's efficiency over the profile's, less one. */
  double[] corrections() {
    return corrections.clone();
  }

  Offset offset() {
    return offset;
  }
}
