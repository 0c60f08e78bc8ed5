package org.packgate.lib.time;

/** When a vehicle counts as in use, for the status and the uplink alike. */
public final class Use {
  /** Above a cheap sensor's offset, and below an overnight charge. */
  public static final double LEAST_C_RATE = 0.02;

  /** A stop shorter than this is part of the drive. */
  public static final double LONGEST_STOP_SECONDS = 600;

  private Use() {}
}
