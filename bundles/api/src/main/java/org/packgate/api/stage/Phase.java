package org.packgate.api.stage;

/**
 * Where a stage stands. A sample meets the phases in this order, and stages of one phase by name.
 */
public enum Phase {
  /** On a thread of its own, so that alarms never wait for an estimator. */
  MONITORING,
  ESTIMATION,
  CALIBRATION,
  PROGNOSTICS,
  /** Reports what the others found. Left out of a replay at a desk. */
  OUTPUT
}
