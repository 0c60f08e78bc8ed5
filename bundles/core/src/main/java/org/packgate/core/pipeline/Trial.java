package org.packgate.core.pipeline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.core.checkpoint.Saved;

/**
 * What an update on trial is judged by, and what it takes to undo it: the old state, and the
 * samples since.
 */
public final class Trial {
  /** Some seven minutes of 96 cells at 10 Hz. Past it, an undone trial leaves a gap. */
  private static final int LIMIT_BYTES = 4 << 20;

  private static final int SAMPLE_BYTES = 120;

  /** An estimate that is sure of itself may still be corrected by this much at once. */
  private static final double LEAST_ALLOWED_STEP = 0.02;

  /**
   * How the state of charge has fared.
   *
   * @param estimates the samples that had one
   * @param largestStep its largest move beyond the counted charge
   */
  public record Vitals(
      long samples, long estimates, boolean knownBefore, double largestStep, double allowedStep) {}

  private final int number;
  private final Map<String, Saved> before;
  private final Deque<Sample> samples = new ArrayDeque<>();
  private long bytes;
  private double expectedSoc = Double.NaN;
  private double allowedStep = LEAST_ALLOWED_STEP;
  private volatile Vitals vitals;

  Trial(int number, Map<String, Saved> before, @Nullable ChargeEstimate charge) {
    this.number = number;
    this.before = before;
    if (charge != null) {
      expectedSoc = charge.soc();
      allowedStep = Math.max(allowedStep, ChargeEstimate.SIGMAS * charge.sigma());
    }
    vitals = new Vitals(0, 0, charge != null, 0, allowedStep);
  }

  int number() {
    return number;
  }

  Map<String, Saved> before() {
    return before;
  }

  Vitals vitals() {
    return vitals;
  }

  void accept(Sample sample, Pack pack, @Nullable ChargeEstimate charge) {
    samples.addLast(sample);
    bytes += size(sample);
    while (bytes > LIMIT_BYTES) {
      bytes -= size(samples.removeFirst());
    }

    double amps = pack.cellAmps(sample);
    if (!Double.isNaN(amps)) {
      expectedSoc += amps * sample.intervalSeconds() / 3600 / pack.cell().capacityAmpHours();
    }
    // Anything may have happened in a gap.
    double step =
        charge == null || Double.isNaN(expectedSoc) || sample.gapSeconds() > 0
            ? 0
            : Math.abs(charge.soc() - expectedSoc);
    if (charge != null) {
      expectedSoc = charge.soc();
    } else if (sample.gapSeconds() > 0) {
      expectedSoc = Double.NaN;
    }
    Vitals old = vitals;
    vitals =
        new Vitals(
            old.samples() + 1,
            old.estimates() + (charge == null ? 0 : 1),
            old.knownBefore(),
            Math.max(old.largestStep(), step),
            allowedStep);
  }

  /** Takes the oldest sample out, so that catching up can go on after a hang. */
  @Nullable Sample poll() {
    return samples.pollFirst();
  }

  private static int size(Sample sample) {
    return SAMPLE_BYTES + Double.BYTES * (sample.cellVolts().size() + sample.cellCelsius().size());
  }
}
