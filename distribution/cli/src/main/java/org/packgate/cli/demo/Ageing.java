package org.packgate.cli.demo;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** Weeks in fast time. They end on a morning, so that what follows happens during a drive. */
final class Ageing implements Act {
  private static final int DAYS = 42;
  private static final int MOST_DAYS = 2 * DAYS;
  private final Setup setup;
  private final Screen screen;
  private int days;

  Ageing(Setup setup, Screen screen) {
    this.setup = setup;
    this.screen = screen;
  }

  @Override
  public boolean step(Look look) throws IOException {
    if (days == 0) {
      screen.chapter(
          "Fast time: %d days of driving and charging, with cells that age %d times too fast.",
          DAYS, Setup.AGEING_RATE);
      hurry();
    }
    if (!look.hasFinished() || look.number("time_s") < TimeUnit.DAYS.toSeconds(days - 1)) {
      return false;
    }
    boolean foreseen = look.has("life", "eol_cycle");
    if (!foreseen && look.has("soh") && days < MOST_DAYS) {
      hurry();
      return false;
    }
    screen.chapter(
        "The pack has aged: after %d days its capacity is %s. %s.",
        days,
        look.againstTruth("soh"),
        foreseen
            ? "The forecast is now: " + look.forecast()
            : "There is no forecast: " + look.field("life", "note"));
    setup.calm();
    return true;
  }

  private void hurry() throws IOException {
    days += DAYS;
    setup.hurryUntil(days);
  }
}
