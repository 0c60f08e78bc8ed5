package org.packgate.lib.plausibility;

/** A way in which readings can fail to fit the pack that was described. */
public enum Mismatch {
  CURRENT_SIGN,
  CURRENT_SCALE,
  VOLTAGE,
  CELL_COUNT
}
