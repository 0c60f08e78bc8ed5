package org.packgate.estimation.fused;

import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.CellProfile.Relaxation;

/** The profile's voltage for one window, in parts. Scratch space: it holds no lasting state. */
final class VoltageModel {
  private static final double FAST_SECONDS = 3;

  private final CellProfile profile;
  private final Relaxation[] branches;
  private final Window window;
  private final Excitation excitation;
  private final double[] unseenShares;
  private final double lowestSoc;
  private double celsius;

  double restVolts;
  double voltsPerSoc;

  /** How far the curve lies from its chord. */
  double bendVolts;

  double overpotentialVolts;
  double fastVolts;
  double fastOhms;

  /** The voltage left now by each ampere that flowed before the watch began. */
  double unseenOhms;

  double depletionSoc;
  double unseenSocPerAmp;

  VoltageModel(CellProfile profile, Window window, Excitation excitation) {
    this.profile = profile;
    this.window = window;
    lowestSoc = Math.min(0, profile.ocvVolts().socs()[0]);
    this.excitation = excitation;
    branches = profile.relaxation().toArray(Relaxation[]::new);
    unseenShares = new double[branches.length];
  }

  void prepare(double temperatureCelsius) {
    celsius = temperatureCelsius;
    for (int branch = 0; branch < branches.length; branch++) {
      unseenShares[branch] = excitation.unseenShare(branch);
    }
  }

  /** Sets how far the surface is from this stored state of charge. */
  void deplete(double soc) {
    depletionSoc = 0;
    unseenSocPerAmp = 0;
    for (int branch = 0; branch < branches.length; branch++) {
      double perAmp = branches[branch].depletionPerAmp().at(soc, celsius);
      depletionSoc += perAmp * window.laggedAmps(branch);
      unseenSocPerAmp += perAmp * unseenShares[branch];
    }
  }

  /** Sets the parts that come from the current, at this surface state of charge. */
  void load(double soc) {
    fastOhms = profile.resistanceOhms().at(soc, celsius);
    fastVolts = window.amps() * fastOhms;
    overpotentialVolts = fastVolts;
    unseenOhms = 0;
    for (int branch = 0; branch < branches.length; branch++) {
      double ohms = branches[branch].resistanceOhms().at(soc, celsius);
      overpotentialVolts += ohms * window.laggedAmps(branch);
      if (branches[branch].seconds() <= FAST_SECONDS) {
        fastOhms += ohms;
        fastVolts += ohms * window.laggedAmps(branch);
      }
      unseenOhms += ohms * unseenShares[branch];
    }
  }

  /** Sets the resting voltage. A chord over the range in doubt serves better than a tangent. */
  void rest(double soc, double hysteresis, double reachSoc) {
    double low = Math.max(lowestSoc(), soc - reachSoc);
    double high = Math.min(1, soc + reachSoc);
    double lowVolts = restingAt(low, hysteresis);
    double slope = (restingAt(high, hysteresis) - lowVolts) / (high - low);
    restVolts = restingAt(soc, hysteresis);
    voltsPerSoc = Math.max(0, slope);
    bendVolts = lowVolts + slope * (soc - low) - restVolts;
  }

  private double restingAt(double soc, double hysteresis) {
    return profile.ocvVolts().at(soc, celsius) + hysteresis * hysteresisVolts(soc);
  }

  double hysteresisVolts(double soc) {
    return profile.hysteresisVolts().at(soc, celsius);
  }

  double restErrorVolts(double soc) {
    return profile.error().restVolts().at(soc, celsius);
  }

  double loadErrorFraction(double soc, boolean charging) {
    return (charging ? profile.error().chargeFraction() : profile.error().loadFraction())
        .at(soc, celsius);
  }

  double lowestSoc() {
    return lowestSoc;
  }
}
