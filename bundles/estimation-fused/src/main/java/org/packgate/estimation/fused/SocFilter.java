package org.packgate.estimation.fused;

import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.Efficiency;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** The `fused` estimate of one cell's charge: counts each sample, corrects every few seconds. */
final class SocFilter {
  private static final double WINDOW_SECONDS = 10;

  /** The model's errors are not quite as assumed, so hypotheses gain on each other more slowly. */
  private static final double TEMPERING = 0.6;

  /** How much of the current between slow samples escapes the count. */
  private static final double MISSED_SHARE = 0.8;

  private static final double INTERVAL_DEVIATIONS = 1.96;

  /** Full and empty are themselves no sharper than this. */
  private static final double INTERVAL_FLOOR = 0.005;

  /** What may have flowed unseen: mostly a trickle, and now and then a drive or a charge. */
  private static final double UNSEEN_C_RATE = 0.3;

  private static final double UNSEEN_PARKED_C_RATE = 0.05;
  private static final double UNSEEN_LOAD_SECONDS = 120;
  private static final double PARKED_SOC_PER_DAY = 0.003;
  private static final double LONG_GAP_SECONDS = 300;
  private static final double USED_IN_GAP_SHARE = 0.02;

  /** A pack at work on both sides of a gap has probably worked through it. */
  private static final double BUSY_IN_GAP_SHARE = 0.5;

  private static final double BUSY_C_RATE = 0.1;
  private static final double PROBATION_SECONDS = 180;

  /** A start that was given may be wrong, which on a flat curve takes a while to show. */
  private static final double WRONG_START_SHARE = 0.02;

  private static final double START_PROBATION_SECONDS = 900;

  /** Until the capacity has been measured. */
  private static final double RATING_FRACTION = 0.02;

  private static final double LOST_SHARE = 0.02;
  private static final double FASTEST_C_RATE = 1.5;

  private final double ratedAmpHours;
  private final Excitation excitation;
  private final Window window;
  private final VoltageModel model;
  private final Mixture mixture = new Mixture();
  private final Standstill standstill = new Standstill();
  private final SteadyCurrent steadyCurrent = new SteadyCurrent();
  private final Misfit misfit = new Misfit();
  private final VoltageNoise noise = new VoltageNoise();
  private final FullCharge fullCharge;

  private Spread spread;
  private @Nullable Efficiency efficiency;
  private double capacityAmpHours;
  private double celsius = Pack.ASSUMED_CELSIUS;
  private double unseenSeconds;
  private double offsetCRate;
  private double median;
  private double low;
  private double high;

  /** The mixture changes only now and then, and is checked again only when it has. */
  private boolean mixtureSound;

  /** Amperes and capacity are those of a cell of the profile's size: the caller scales them. */
  SocFilter(CellProfile profile) {
    ratedAmpHours = profile.capacityAmpHours();
    excitation = new Excitation(profile);
    window = new Window(profile.relaxation().size());
    model = new VoltageModel(profile, window, excitation);
    fullCharge = new FullCharge(profile);
    capacityAmpHours = profile.capacityAmpHours();
    spread = new Spread(RATING_FRACTION, profile.error().resistanceFraction());
  }

  /** What the filter had learned of the old capacity's error carries over to the new one. */
  void useCapacity(double ampHours, double deviationAmpHours) {
    if (ampHours == capacityAmpHours && deviationAmpHours / ampHours == spread.capacityFraction()) {
      return;
    }
    Spread next = new Spread(deviationAmpHours / ampHours, spread.resistanceFraction());
    double before = Hypothesis.gainDeviation(spread);
    double after = Hypothesis.gainDeviation(next);
    for (int index = 0; index < mixture.size(); index++) {
      Gaussian belief = mixture.get(index).belief;
      belief.shift(
          Hypothesis.GAIN, (1 + belief.mean(Hypothesis.GAIN)) * (ampHours / capacityAmpHours - 1));
      if (after < before) {
        belief.observe(Hypothesis.GAIN, 0, 1 / (1 / (after * after) - 1 / (before * before)));
      } else {
        belief.widen(Hypothesis.GAIN, after * after - before * before);
      }
    }
    capacityAmpHours = ampHours;
    spread = next;
    mixtureSound = false;
  }

  /** Only the lattice is taken from it: the filter finds the offset itself. */
  void useEfficiency(@Nullable Efficiency learned) {
    efficiency = learned;
  }

  /** Starts from a given charge, which holds unless the voltage clearly speaks against it. */
  void startFrom(double soc, double deviation) {
    mixture.begin(spread);
    mixture.get(0).placeAt(soc, Math.max(deviation, 1e-4));
    mixture.scatter(WRONG_START_SHARE, 1, START_PROBATION_SECONDS);
    window.clear();
    summarise();
  }

  /** Any reading may be NaN. The interval is the time the current covers; the gap came before. */
  void accept(
      double volts,
      double amps,
      double temperatureCelsius,
      double intervalSeconds,
      double gapSeconds) {
    if (Double.isFinite(temperatureCelsius)) {
      celsius = temperatureCelsius;
    }
    if (gapSeconds > 0) {
      loseSight(gapSeconds);
    }
    if (!Double.isFinite(amps)) {
      loseSight(intervalSeconds);
      return;
    }
    boolean readable = !Double.isNaN(volts);
    boolean first = mixture.size() == 0;
    if (first && !readable) {
      return;
    }
    if (first) {
      search();
    } else if (unseenSeconds >= LONG_GAP_SECONDS) {
      reconsider(amps);
    }
    unseenSeconds = 0;
    window.count(amps, amps - steadyCurrent.amps(), intervalSeconds);
    countLoss(amps - offsetAmps(), intervalSeconds);
    double cellAmps = steadyCurrent.smooth(amps, capacityAmpHours) - offsetCRate * capacityAmpHours;
    excitation.advance(cellAmps, intervalSeconds);
    if (readable) {
      window.read(volts, cellAmps, excitation, Math.max(intervalSeconds, 1e-3));
    }
    if (first || window.seconds() >= WINDOW_SECONDS - 1e-6) {
      closeWindow();
    }
  }

  private void countLoss(double amps, double seconds) {
    if (efficiency != null) {
      double share = efficiency.storedShare(amps / ratedAmpHours, celsius, median);
      window.lose((1 - share) * amps * seconds);
    }
  }

  private void search() {
    mixture.begin(spread);
    mixture.get(0).placeAt(0.5, 1);
    mixture.scatter(1, 1, PROBATION_SECONDS);
  }

  private void loseSight(double seconds) {
    if (mixture.size() == 0) {
      return;
    }
    double rateC = standstill.isSettled() ? UNSEEN_PARKED_C_RATE : UNSEEN_C_RATE;
    double added =
        unseenVariance(unseenSeconds + seconds, rateC) - unseenVariance(unseenSeconds, rateC);
    unseenSeconds += seconds;
    if (unseenSeconds >= WINDOW_SECONDS && window.seconds() > 0) {
      closeWindow();
    }
    excitation.advance(0, seconds);
    for (int index = 0; index < mixture.size(); index++) {
      mixture.get(index).belief.widen(Hypothesis.SOC, added);
      mixture.get(index).age(0, seconds, spread);
    }
    summarise();
  }

  private static double unseenVariance(double seconds, double rateC) {
    double driven = rateC * Math.min(seconds, UNSEEN_LOAD_SECONDS) / 3600;
    double parked = Math.min(0.3, PARKED_SOC_PER_DAY * seconds / 86_400);
    return driven * driven + parked * parked;
  }

  /** After a long gap the pack most likely stood still, but the voltage may say otherwise. */
  private void reconsider(double amps) {
    mixtureSound = false;
    for (int index = 0; index < mixture.size(); index++) {
      Gaussian belief = mixture.get(index).belief;
      double side =
          excitation.hysteresis()
              + excitation.hysteresisDoubt()
                  * Math.max(-1, Math.min(1, belief.mean(Hypothesis.PAST_HYSTERESIS)));
      mixture.get(index).assumeRested(side, 0.3);
    }
    boolean busy =
        Math.min(Math.abs(steadyCurrent.amps()), Math.abs(amps)) > BUSY_C_RATE * capacityAmpHours;
    excitation.loseHistory();
    standstill.renew();
    mixture.scatter(
        busy ? BUSY_IN_GAP_SHARE : USED_IN_GAP_SHARE,
        FASTEST_C_RATE * unseenSeconds / 3600,
        PROBATION_SECONDS);
  }

  private void closeWindow() {
    if (window.seconds() > 0) {
      boolean still =
          standstill.accept(window, capacityAmpHours, fullCharge.isAtTop(window), mixture);
      excitation.moveHysteresis(still ? 0 : countedSoc());
    }
    double missedSoc =
        MISSED_SHARE * window.jitterAmps() * window.seconds() / (3600 * capacityAmpHours);
    double measuredSoc = window.storedAmpSeconds() / (3600 * capacityAmpHours);
    for (int index = 0; index < mixture.size(); index++) {
      mixture.get(index).count(measuredSoc, window.seconds(), spread);
      mixture.get(index).belief.widen(Hypothesis.SOC, missedSoc * missedSoc);
    }
    if (window.hasVolts()) {
      correct();
      fullCharge.accept(window, capacityAmpHours, mixture);
    }
    window.clear();
    summarise();
  }

  private void correct() {
    model.prepare(celsius);
    for (int index = 0; index < mixture.size(); index++) {
      Hypothesis hypothesis = mixture.get(index);
      double likelihood =
          hypothesis.correct(model, window, excitation, capacityAmpHours, noise.variance(), spread);
      hypothesis.weight *= StrictMath.exp(TEMPERING * standstill.novelty() * likelihood);
    }
    double misfitDeviations = mixture.likeliest().misfitDeviations;
    noise.accept(mixture.likeliest().misfitVolts);
    mixture.reduce(window.seconds());
    if (misfit.isLost(misfitDeviations, standstill.isSettled(), window.seconds())) {
      mixture.scatter(LOST_SHARE, 1, PROBATION_SECONDS);
      standstill.renew();
    }
  }

  private void summarise() {
    mixtureSound = false;
    offsetCRate = mixture.mean(Hypothesis.OFFSET);
    median = mixture.quantile(0);
    low = mixture.quantile(-INTERVAL_DEVIATIONS) - INTERVAL_FLOOR;
    high = mixture.quantile(INTERVAL_DEVIATIONS) + INTERVAL_FLOOR;
  }

  private double countedSoc() {
    return (window.storedAmpSeconds() / capacityAmpHours - offsetCRate * window.seconds()) / 3600;
  }

  private double now(double socAtLastCorrection) {
    return Math.max(0, Math.min(1, socAtLastCorrection + countedSoc()));
  }

  /** False until there has been a reading of voltage and current, or a start was given. */
  boolean isStarted() {
    return mixture.size() > 0;
  }

  /** False if readings beyond all reason have broken the arithmetic. */
  boolean isSound() {
    mixtureSound = mixtureSound || mixture.isSound();
    return mixtureSound && Double.isFinite(median + low + high + countedSoc());
  }

  ChargeEstimate charge() {
    double soc = now(median);
    return new ChargeEstimate(soc, Math.min(soc, now(low)), Math.max(soc, now(high)));
  }

  double offsetAmps() {
    return offsetCRate * capacityAmpHours;
  }

  /** This cell's resistance over the profile's. */
  double resistanceScale() {
    return Math.max(
        0.1, 1 + mixture.mean(Hypothesis.RESISTANCE) + mixture.mean(Hypothesis.FAST_RESISTANCE));
  }

  /** The state fits only a filter with the same profile. */
  void save(StateWriter out) {
    out.putDouble(capacityAmpHours)
        .putDouble(spread.capacityFraction())
        .putDouble(celsius)
        .putDouble(unseenSeconds);
    out.putDouble(offsetCRate).putDouble(median).putDouble(low).putDouble(high);
    excitation.save(out);
    window.save(out);
    steadyCurrent.save(out);
    standstill.save(out);
    misfit.save(out);
    noise.save(out);
    fullCharge.save(out);
    mixture.save(out);
  }

  void restore(StateReader in) {
    capacityAmpHours = in.getDouble();
    spread = new Spread(in.getDouble(), spread.resistanceFraction());
    celsius = in.getDouble();
    unseenSeconds = in.getDouble();
    offsetCRate = in.getDouble();
    median = in.getDouble();
    low = in.getDouble();
    high = in.getDouble();
    excitation.restore(in);
    window.restore(in);
    steadyCurrent.restore(in);
    standstill.restore(in);
    misfit.restore(in);
    noise.restore(in);
    fullCharge.restore(in);
    mixture.restore(in);
    mixtureSound = false;
  }
}
