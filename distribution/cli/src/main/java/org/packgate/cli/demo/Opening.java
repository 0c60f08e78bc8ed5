package org.packgate.cli.demo;

import org.packgate.cli.gateway.StatusText;

/** The first samples, left to run for long enough to open the dashboard. */
final class Opening implements Act {
  private static final double WATCH_SECONDS = 9;
  private final Screen screen;
  private double sinceSeconds = Double.NaN;

  Opening(Screen screen) {
    this.screen = screen;
  }

  @Override
  public boolean step(Look look) {
    if (Double.isNaN(sinceSeconds) && look.has("time_s")) {
      sinceSeconds = look.seconds();
      screen.chapter(
          look.has("simulator", "soc")
              ? "A simulated pack drives off. The gateway sees only its cheap sensors: %s."
              : "The log plays: %s.",
          new StatusText(look.status()).readings());
    }
    return look.seconds() - sinceSeconds >= WATCH_SECONDS;
  }
}
