package org.packgate.core.pipeline;

/**
 * How far the launcher has come with an update. It states the position and not a change, so a lane
 * that hung through one step still ends up right.
 *
 * @param number rises with each trial
 */
public record TrialOrder(int number, Step step) {
  public static final TrialOrder NONE = new TrialOrder(0, Step.COMMIT);

  /** By the launcher's words for them. */
  public enum Step {
    /** The stages' state is set aside, and samples wait for the swap. */
    BEGIN,
    RESUME,
    COMMIT,
    /** Samples wait again, for the old bundles. */
    HOLD,
    /** The old state is back, and catches up. */
    REWIND
  }

  public TrialOrder then(Step next) {
    return new TrialOrder(next == Step.BEGIN ? number + 1 : number, next);
  }

  boolean holdsSamples() {
    return step == Step.BEGIN || step == Step.HOLD;
  }
}
