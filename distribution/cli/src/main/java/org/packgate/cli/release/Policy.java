package org.packgate.cli.release;

/**
 * How a release spreads over vehicles.
 *
 * @param growth each wave after a success is so many times the one before
 * @param mostFailures the share of the vehicles tried that may fail before the rollout stops
 * @param waits false to leave the release at the broker and return
 */
public record Policy(
    int firstWave, double growth, double mostFailures, Offline offline, boolean waits) {
  /** What becomes of a vehicle that is offline when all the others have had their turn. */
  public enum Offline {
    WAIT,
    LEAVE,
    SKIP
  }
}
