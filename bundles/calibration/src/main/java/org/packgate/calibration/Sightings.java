package org.packgate.calibration;

import org.jspecify.annotations.Nullable;

/**
 * Where the watchers of rest, charge and discharge report. A null fix is a voltage that told
 * nothing.
 */
interface Sightings {
  /** The charge at the present sample, for the estimators. */
  void show(@Nullable Fix fix);

  /**
   * The charge at the present count, for the learners. They get the best fix of an episode, not
   * every one.
   */
  void learn(@Nullable Fix fix);

  /**
   * As {@link #learn}, for a fix that repeats an earlier one: it may begin a reading of capacity,
   * but ends none.
   */
  void renew(@Nullable Fix fix);

  /** The mean current of a rest, as the sensor read it. */
  void rested(double measuredRateC);
}
