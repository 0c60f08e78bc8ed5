package org.packgate.lib.fitting;

import java.util.ArrayList;
import java.util.List;
import org.packgate.api.pack.CellProfile.Relaxation;

/** The shape of the model that is fitted, and how a log drives it. */
final class Circuit {
  static final int OCV = 0;
  static final int HYSTERESIS = 1;
  static final int OHMIC = 2;
  static final int FIRST_BRANCH = 3;

  private static final double LINEAR = Double.POSITIVE_INFINITY;
  static final double[] BRANCH_SECONDS = {1, 10, 100, 1200};
  static final double[] KNEE_C_RATES = {1, LINEAR, LINEAR, LINEAR};
  static final double HYSTERESIS_SOC = 0.02;
  private static final double LOADED_SECONDS = 3;
  private static final double STEADY_SECONDS = 60;

  /** Errors are slow, so evidence grows with charge moved and only a little with time. */
  private static final double EVIDENCE_PER_CAPACITY = 20;

  private static final double EVIDENCE_PER_HOUR = 2;

  private Circuit() {}

  static int tables() {
    return firstDepletion() + BRANCH_SECONDS.length;
  }

  /** Each branch has a table of resistance and, after all those, one of depletion. */
  static int firstDepletion() {
    return FIRST_BRANCH + BRANCH_SECONDS.length;
  }

  static double mostObservations(CellLog log) {
    double count = 0;
    for (int row = 1; row < log.rows(); row++) {
      boolean steady = log.amps()[row] == log.amps()[row - 1];
      count += Math.min(1, log.elapsedSeconds(row) / (steady ? STEADY_SECONDS : LOADED_SECONDS));
    }
    return count;
  }

  /** With a stride above one, each observation that is kept stands for so many. */
  static List<Observation> observe(
      SocTrack track, int logNumber, double capacityAmpHours, int stride) {
    int blocks = 0;
    CellLog log = track.log();
    List<Observation> observations = new ArrayList<>();
    double[] factors = new double[tables()];
    factors[OCV] = 1;
    factors[HYSTERESIS] = Math.max(-1, Math.min(1, 4 * track.soc()[0] - 2));
    Block block = new Block();
    double steadySeconds = 0;
    for (int row = 1; row < log.rows(); row++) {
      double seconds = log.elapsedSeconds(row);
      double moved = track.soc()[row] - track.soc()[row - 1];
      advance(factors, log.flowingAmps(row), seconds, moved, capacityAmpHours);
      if (log.afterGap()[row]) {
        continue;
      }
      factors[OHMIC] = log.amps()[row];
      boolean steady = Math.abs(log.amps()[row] - log.amps()[row - 1]) < 0.01 * capacityAmpHours;
      steadySeconds = steady ? steadySeconds + seconds : 0;
      double counted = Math.min(seconds, 300);
      double evidence =
          EVIDENCE_PER_CAPACITY * Math.abs(moved) + EVIDENCE_PER_HOUR * counted / 3600;
      block.add(track, row, factors, counted, evidence * track.trust()[row]);
      double enough = Math.max(LOADED_SECONDS, Math.min(STEADY_SECONDS, steadySeconds / 4));
      if (block.seconds >= enough || block.evidence > 0.1) {
        if (blocks++ % stride == 0) {
          observations.add(block.mean(logNumber, stride));
        }
        block = new Block();
      }
    }
    return observations;
  }

  private static void advance(
      double[] factors, double amps, double seconds, double movedSoc, double capacityAmpHours) {
    factors[HYSTERESIS] =
        Math.max(-1, Math.min(1, factors[HYSTERESIS] + movedSoc / HYSTERESIS_SOC));
    for (int branch = 0; branch < BRANCH_SECONDS.length; branch++) {
      double driving = Relaxation.drivingAmps(amps, KNEE_C_RATES[branch] * capacityAmpHours);
      double kept = Math.exp(-seconds / BRANCH_SECONDS[branch]);
      factors[FIRST_BRANCH + branch] = driving + kept * (factors[FIRST_BRANCH + branch] - driving);
      factors[firstDepletion() + branch] = factors[FIRST_BRANCH + branch];
    }
  }

  private static final class Block {
    private final double[] factors = new double[tables()];
    private double soc;
    private double celsius;
    private double volts;
    private double seconds;
    private double evidence;

    void add(SocTrack track, int row, double[] rowFactors, double rowSeconds, double rowEvidence) {
      for (int table = 0; table < factors.length; table++) {
        factors[table] += rowSeconds * rowFactors[table];
      }
      soc += rowSeconds * track.soc()[row];
      celsius += rowSeconds * track.log().celsius()[row];
      volts += rowSeconds * track.log().volts()[row];
      seconds += rowSeconds;
      evidence += rowEvidence;
    }

    Observation mean(int log, int stride) {
      for (int table = 0; table < factors.length; table++) {
        factors[table] /= seconds;
      }
      return new Observation(
          log,
          soc / seconds,
          celsius / seconds,
          volts / seconds,
          factors,
          stride * seconds,
          stride * evidence);
    }
  }
}
