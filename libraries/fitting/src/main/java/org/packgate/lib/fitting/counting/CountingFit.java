package org.packgate.lib.fitting.counting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.ChargeEfficiency;
import org.packgate.api.pack.ColdLoss;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.pack.Curve;
import org.packgate.api.pack.RateTable;
import org.packgate.lib.fitting.Fitted;
import org.packgate.lib.fitting.SocTrack;
import org.packgate.lib.profiles.AmpereHourFit;

/**
 * Adds the counting methods' section to a fitted profile, and says what keeps its default and why.
 */
public final class CountingFit {
  /** Gismero's and Dongre's reference condition is 0.2 C and 25 °C. */
  private static final double REFERENCE_C = 0.2;

  private static final double REFERENCE_CELSIUS = 25;
  private static final double WU_RATE_C = 1 / 3.0;
  private static final double[] CAPACITY_RATES_C = {REFERENCE_C, 0.5, 1, 2};

  private static final double LEAST_SPAN_CELSIUS = 10;

  /**
   * The models stay level past their range, so warm logs alone would claim that cold costs nothing.
   */
  private static final double COLD_CELSIUS = 10;

  private static final int LEAST_STRETCHES = 4;

  private final CellProfile cell;
  private final Discharges discharges;
  private final List<String> report;

  private CountingFit(Fitted fitted) {
    cell = fitted.profile();
    discharges = new Discharges(fitted.tracks(), cell);
    report = new ArrayList<>(fitted.report());
  }

  public static Fitted addTo(Fitted fitted) {
    CountingFit fit = new CountingFit(fitted);
    CountingModel model = fit.model(fitted.tracks());
    return new Fitted(
        fitted.profile().withCounting(model), fitted.tracks(), fit.report, fitted.lacks());
  }

  private CountingModel model(List<SocTrack> tracks) {
    report.add("For the counting methods:");
    SegmentFit.Segments segments = SegmentFit.of(cell.ocvVolts());
    report.add(
        "  segments: R squared "
            + segments.rSquared().stream()
                .map(fit -> Digits.text(fit, 4))
                .collect(Collectors.joining(" ")));

    List<Stretch> stretches =
        tracks.stream().flatMap(track -> StretchFinder.in(track, cell).stream()).toList();
    ShareFit.Shares shares = shares(stretches);
    double[] celsius = discharges.celsius();
    boolean seesCold =
        celsius.length > 1
            && celsius[0] <= COLD_CELSIUS
            && celsius[celsius.length - 1] - celsius[0] >= LEAST_SPAN_CELSIUS;
    report.add(
        seesCold
            ? "  cold_loss, capacity_factor, alpha: from the fitted circuit, "
                + Digits.text(celsius[0], 0)
                + " to "
                + Digits.text(celsius[celsius.length - 1], 0)
                + " degC; "
                + Digits.text(100 * delivered(shares, WU_RATE_C, celsius[0]), 0)
                + " % can be drawn at C/3 in the coldest"
            : "  cold_loss, capacity_factor, alpha: defaults, as they need a discharge at 10 degC or colder, and one 10 degC warmer");
    report.add(
        "  self_discharge_per_month: the default, which is never fitted; set it from the data sheet");
    return new CountingModel(
        CountingModel.DEFAULT.selfDischargePerMonth(),
        new CountingModel.Factors(
            shares.charge(), shares.discharge(), seesCold ? capacityFactor(shares, celsius) : null),
        shares.seesCharge() ? efficiency(shares) : null,
        seesCold ? coldLoss(shares, celsius) : null,
        new CountingModel.Piecewise(
            segments.socByVolts(),
            segments.rSquared(),
            seesCold ? alpha(shares, celsius) : CountingModel.Piecewise.PUBLISHED.alphaByCelsius(),
            shares.beta(),
            shares.delta()));
  }

  private ShareFit.Shares shares(List<Stretch> stretches) {
    if (stretches.size() < LEAST_STRETCHES) {
      report.add(
          "  charge_share, discharge_share, efficiency, beta, delta: defaults, as only "
              + stretches.size()
              + " of the "
              + LEAST_STRETCHES
              + " stretches needed lie between rests or full charges; add long rests");
      return ShareFit.Shares.NONE;
    }
    ShareFit.Shares shares = ShareFit.of(stretches);
    report.add(
        "  discharge_share "
            + Digits.range(shares.discharge())
            + ", beta "
            + Digits.text(shares.beta(), 4)
            + ", delta "
            + Digits.text(shares.delta(), 4)
            + ": from "
            + stretches.size()
            + " stretches between rests or full charges");
    report.add(
        shares.seesCharge()
            ? "  charge_share " + Digits.range(shares.charge()) + ", and efficiency from it"
            : "  charge_share, efficiency: defaults, as those stretches hold too little charging; add a cycle from full to full");
    return shares;
  }

  /** The charge that a meter would count from full to the cut-off, over the rated capacity. */
  private double delivered(ShareFit.Shares shares, double rateC, double celsius) {
    return Math.min(SteadyDischarge.depth(cell, rateC, celsius), discharges.mostDepth(celsius))
        / shares.discharge().at(rateC, celsius);
  }

  private RateTable capacityFactor(ShareFit.Shares shares, double[] celsius) {
    double reference = delivered(shares, REFERENCE_C, REFERENCE_CELSIUS);
    return Digits.table(
        CAPACITY_RATES_C,
        celsius,
        (rateC, at) -> Math.max(0.5, reference / delivered(shares, rateC, at)));
  }

  private Curve alpha(ShareFit.Shares shares, double[] celsius) {
    double reference = delivered(shares, REFERENCE_C, REFERENCE_CELSIUS);
    return Digits.curve(celsius, at -> Math.min(1, delivered(shares, REFERENCE_C, at) / reference));
  }

  /** By way of a table like Wu's Table V. */
  private ColdLoss coldLoss(ShareFit.Shares shares, double[] celsius) {
    ColdLoss loss =
        AmpereHourFit.coldLoss(
            Digits.curve(celsius, at -> Math.max(0, 1 - delivered(shares, WU_RATE_C, at))));
    return new ColdLoss(loss.lines().stream().map(Digits::line).toList());
  }

  /** By way of a table like Wu's Table I: what comes out at C/3 over what went in. */
  private static ChargeEfficiency efficiency(ShareFit.Shares shares) {
    RateTable charge = shares.charge();
    return Digits.efficiency(
        AmpereHourFit.efficiency(
            Digits.table(
                charge.ratesC(),
                charge.celsius(),
                (rateC, at) ->
                    Math.min(1, charge.at(rateC, at) / shares.discharge().at(WU_RATE_C, at)))));
  }
}
