package org.packgate.acquisition.simulator;

/** What the simulated vehicle is doing. */
public enum Activity {
  DRIVING,
  CHARGING,
  PARKED
}
