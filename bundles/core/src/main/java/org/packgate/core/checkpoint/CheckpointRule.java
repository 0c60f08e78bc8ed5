package org.packgate.core.checkpoint;

import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;

/**
 * Says when a checkpoint is worth the wear: by how much a power cut would lose, not by the clock.
 */
public final class CheckpointRule {
  /** Well inside the half point that the state of charge may move by across a restart. */
  private static final double SOC_STEP = 0.002;

  private static final double IN_USE_SECONDS = 60;
  private static final double PARKED_SECONDS = 1800;
  private static final double IN_USE_C_RATE = 0.03;

  private double savedSoc = Double.NaN;
  private double savedAtSeconds = Double.NEGATIVE_INFINITY;

  /** Tells whether to save after this sample, and takes a yes as done. */
  public boolean isDue(Sample sample, Pack pack, @Nullable ChargeEstimate charge) {
    double soc = charge == null ? Double.NaN : charge.soc();
    boolean inUse = Math.abs(sample.currentAmps()) > IN_USE_C_RATE * pack.ratedAmpHours();
    boolean due =
        Math.abs(soc - savedSoc) >= SOC_STEP
            || (Double.isNaN(savedSoc) && charge != null)
            || sample.elapsedSeconds() - savedAtSeconds
                >= (inUse ? IN_USE_SECONDS : PARKED_SECONDS);
    if (due) {
      savedSoc = soc;
      savedAtSeconds = sample.elapsedSeconds();
    }
    return due;
  }
}
