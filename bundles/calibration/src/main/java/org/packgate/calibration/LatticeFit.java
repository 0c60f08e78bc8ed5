package org.packgate.calibration;

import java.util.Arrays;
import java.util.List;

/**
 * Solves the stretches' equations for the efficiencies, by least squares pulled toward the profile.
 *
 * <p>The unknowns, each in its prior standard deviations, are a correction for each key point; one
 * for all charge and one for all discharge, which also carry the remainder of the lossy counts; and
 * the sensor's offset. The errors of the capacity, of the profile's curve and of each anchor are
 * solved for too, only so that they do not pass for efficiency: an anchor's error then cancels
 * between the stretch it ends and the one it begins.
 */
final class LatticeFit {
  private static final double KEY_SIGMA = 0.025;
  private static final double CHARGE_SIGMA = 0.02;
  private static final double DISCHARGE_SIGMA = 0.01;
  private static final double LEAST_COUNT_SIGMA = 0.001;
  private static final double OUTLIER_SIGMAS = 2.5;
  private static final int PASSES = 3;

  // The curve's error is linear between these.
  private static final double[] CURVE_SOCS = {0, 0.2, 0.4, 0.6, 0.8, 1};
  private static final double[] CURVE_CELSIUS = {-20, 0, 25, 45};

  private static final int CHARGE = 0;
  private static final int DISCHARGE = 1;
  private static final int OFFSET = 2;
  private static final int CAPACITY = 3;
  private static final int FIRST_CURVE = 4;
  private static final int FIRST_KEY = FIRST_CURVE + CURVE_SOCS.length * CURVE_CELSIUS.length;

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
    double[][] shared =
        stretches.stream()
            .map(stretch -> row(stretch, keys, prior, soh, sohSigma))
            .toArray(double[][]::new);
    double[][] rows = withAnchors(shared, stretches, soh);
    double[] misses =
        stretches.stream()
            .mapToDouble(
                stretch -> stretch.swing() * soh - stretch.count().storedLess(prior.rateC()))
            .toArray();
    double[] sigmas = stretches.stream().mapToDouble(LatticeFit::countSigma).toArray();
    Ridge ridge = new Ridge(rows, sigmas);
    double[] unknowns = ridge.solve(misses);
    for (int pass = 1; pass < PASSES; pass++) {
      double[] next = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        next[i] = widened(stretches.get(i), misses[i] - dot(shared[i], unknowns), soh);
      }
      if (Arrays.equals(next, sigmas)) {
        break;
      }
      sigmas = next;
      ridge = new Ridge(rows, sigmas);
      unknowns = ridge.solve(misses);
    }
    for (int key = 0; key < keys; key++) {
      double common =
          key < keys / 2 ? CHARGE_SIGMA * unknowns[CHARGE] : DISCHARGE_SIGMA * unknowns[DISCHARGE];
      corrections[key] =
          Math.max(-bound, Math.min(bound, common + KEY_SIGMA * unknowns[FIRST_KEY + key]));
    }
    // The share of a unit offset that the fit would find is the share of its variance that the
    // stretches remove.
    double found =
        ridge.solve(Arrays.stream(rows).mapToDouble(row -> row[OFFSET]).toArray())[OFFSET];
    double moved = Math.max(-OUTLIER_SIGMAS, Math.min(OUTLIER_SIGMAS, unknowns[OFFSET]));
    offset =
        new Offset(
            prior.rateC() + prior.sigma() * moved,
            prior.sigma() * Math.sqrt(Math.max(0, 1 - found)));
  }

  /** What one prior standard deviation of each unknown adds to the stretch's stored charge. */
  private static double[] row(
      Stretch stretch, int keys, Offset prior, double soh, double sohSigma) {
    double[] row = new double[FIRST_KEY + keys];
    row[CHARGE] = CHARGE_SIGMA * stretch.count().charged();
    row[DISCHARGE] = -DISCHARGE_SIGMA * stretch.count().discharged();
    row[OFFSET] = -prior.sigma() * stretch.count().watchedHours();
    row[CAPACITY] = -sohSigma * stretch.swing();
    addCurve(row, stretch.to(), soh);
    addCurve(row, stretch.from(), -soh);
    double[] byKey = stretch.byKey(keys);
    for (int key = 0; key < keys; key++) {
      row[FIRST_KEY + key] = KEY_SIGMA * byKey[key];
    }
    return row;
  }

  private static void addCurve(double[] row, Fix fix, double factor) {
    double[] weights =
        Grid.across(
            Grid.across(new double[] {factor * fix.bias()}, CURVE_SOCS, fix.soc()),
            CURVE_CELSIUS,
            fix.celsius());
    for (int i = 0; i < weights.length; i++) {
      row[FIRST_CURVE + i] += weights[i];
    }
  }

  /** Adds a column for each anchor's own error. */
  private static double[][] withAnchors(double[][] shared, List<Stretch> stretches, double soh) {
    int first = shared[0].length;
    double[][] rows = new double[shared.length][];
    for (int i = 0; i < rows.length; i++) {
      Stretch stretch = stretches.get(i);
      boolean joined = i > 0 && stretch.from().equals(stretches.get(i - 1).to());
      rows[i] = Arrays.copyOf(shared[i], first + 2 * rows.length);
      rows[i][first + 2 * i - (joined ? 1 : 0)] = -soh * stretch.from().scatter();
      rows[i][first + 2 * i + 1] = soh * stretch.to().scatter();
    }
    return rows;
  }

  private static double countSigma(Stretch stretch) {
    return Math.sqrt(LEAST_COUNT_SIGMA * LEAST_COUNT_SIGMA + stretch.count().noiseVariance());
  }

  /** A miss that neither count nor anchors can explain is unseen charge, and must teach little. */
  private static double widened(Stretch stretch, double miss, double soh) {
    double count = countSigma(stretch);
    double all =
        StrictMath.hypot(
            count, soh * StrictMath.hypot(stretch.from().scatter(), stretch.to().scatter()));
    return count + Math.max(0, Math.abs(miss) - OUTLIER_SIGMAS * all);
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
