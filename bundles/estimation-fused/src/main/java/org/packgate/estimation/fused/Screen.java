package org.packgate.estimation.fused;

import java.util.Locale;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;
import org.packgate.api.pack.Table;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.StageContext;

/** Gives one cell's voltage, and says when it does not suit the profile. */
final class Screen {
  private static final String WARNING_TOPIC = "estimation.voltage";

  private static final String TOP_TOPIC = "estimation.top";
  private static final double PAST_TOP_VOLTS = 0.015;
  private static final double PAST_TOP_SECONDS = 120;

  private final StageContext context;
  private final Pack pack;
  private final double pastTopVolts;
  private boolean warned;
  private double pastTopSeconds;

  Screen(StageContext context) {
    this.context = context;
    pack = context.pack();
    Table ocv = pack.cell().ocvVolts();
    // Where the curve ends steeply, a higher limit adds next to no charge.
    double lastPointVolts = ocv.at(1, Pack.ASSUMED_CELSIUS) - ocv.at(0.99, Pack.ASSUMED_CELSIUS);
    pastTopVolts = pack.cell().maxVolts() + Math.max(PAST_TOP_VOLTS, lastPointVolts);
    context.clearWarning(WARNING_TOPIC);
    context.clearWarning(TOP_TOPIC);
  }

  /** A loose wire or a wrong series count must not read as an empty or a full pack. */
  double volts(Sample sample) {
    CellProfile cell = pack.cell();
    double volts = pack.cellVolts(sample);
    boolean absurd = Double.isNaN(pack.believable(volts));
    if (absurd != warned && !Double.isNaN(volts)) {
      warned = absurd;
      if (absurd) {
        context.warn(
            WARNING_TOPIC,
            String.format(
                Locale.ROOT,
                "%.4g V a cell is far outside the %s to %s V of %s and is ignored; check series (%d) and cell",
                volts,
                cell.minVolts(),
                cell.maxVolts(),
                cell.name(),
                pack.series()));
      } else {
        context.clearWarning(WARNING_TOPIC);
      }
    }
    watchTop(sample, absurd ? Double.NaN : volts);
    return absurd ? Double.NaN : volts;
  }

  /** A cell that stays above the profile's limit with no charger on has another idea of full. */
  private void watchTop(Sample sample, double volts) {
    if (pastTopSeconds >= PAST_TOP_SECONDS) {
      return;
    }
    CellProfile cell = pack.cell();
    boolean past = volts > pastTopVolts && sample.currentAmps() <= 0;
    pastTopSeconds = past ? pastTopSeconds + sample.intervalSeconds() : 0;
    if (pastTopSeconds >= PAST_TOP_SECONDS) {
      context.warn(
          TOP_TOPIC,
          String.format(
              Locale.ROOT,
              "the pack holds %.3f V a cell, but %s is full at %s V, so the charge will read high; fit a profile for this pack",
              volts,
              cell.name(),
              cell.maxVolts()));
    }
  }
}
