package org.packgate.api.pack;

import java.util.List;

/**
 * How one cell behaves.
 *
 * @param source where the figures come from
 * @param ocvVolts the voltage after a long rest, in the middle of the hysteresis
 * @param resistanceOhms the part of the resistance that acts at once
 * @param relaxation the parts that build up and fade
 * @param hysteresisVolts how far the rested voltage lies above the OCV after a charge, and below it
 *     after a discharge
 * @param hysteresisSoc the change of charge that takes hysteresis from its middle to either side
 * @param ratedCycles the full cycles until 80 % of the capacity is left, by the maker; NaN if
 *     unknown
 */
public record CellProfile(
    String name,
    String chemistry,
    String source,
    double capacityAmpHours,
    double minVolts,
    double maxVolts,
    Table ocvVolts,
    Table resistanceOhms,
    List<Relaxation> relaxation,
    Table hysteresisVolts,
    double hysteresisSoc,
    ModelError error,
    CountingModel counting,
    double ratedCycles) {

  public CellProfile {
    relaxation = List.copyOf(relaxation);
  }

  /** A profile with {@link CountingModel#DEFAULT}. */
  public CellProfile(
      String name,
      String chemistry,
      String source,
      double capacityAmpHours,
      double minVolts,
      double maxVolts,
      Table ocvVolts,
      Table resistanceOhms,
      List<Relaxation> relaxation,
      Table hysteresisVolts,
      double hysteresisSoc,
      ModelError error) {
    this(
        name,
        chemistry,
        source,
        capacityAmpHours,
        minVolts,
        maxVolts,
        ocvVolts,
        resistanceOhms,
        relaxation,
        hysteresisVolts,
        hysteresisSoc,
        error,
        CountingModel.DEFAULT,
        Double.NaN);
  }

  /**
   * A resistance whose voltage follows the current with a time constant.
   *
   * @param kneeAmps where the voltage bends from linear to logarithmic in the current, as charge
   *     transfer does; infinite for a linear part
   * @param depletionPerAmp how far each lagged ampere moves the charge at the electrodes' surface,
   *     where the voltage is made, from the stored charge
   */
  public record Relaxation(
      double seconds, double kneeAmps, Table resistanceOhms, Table depletionPerAmp) {
    /** The current that a part with this knee follows. */
    public static double drivingAmps(double amps, double kneeAmps) {
      if (kneeAmps == Double.POSITIVE_INFINITY) {
        return amps;
      }
      double ratio = Math.abs(amps) / kneeAmps;
      return Math.copySign(kneeAmps * StrictMath.log(ratio + Math.sqrt(ratio * ratio + 1)), amps);
    }
  }

  /**
   * How far a cell's voltage strays from its profile, as standard deviations.
   *
   * @param restVolts the error that stays at rest
   * @param loadFraction the error under load, as a share of the recent overpotential
   * @param chargeFraction the same during a sustained charge, which lab logs often lack
   * @param resistanceFraction how far a cell's resistance may be from the profile's
   */
  public record ModelError(
      Table restVolts, Table loadFraction, Table chargeFraction, double resistanceFraction) {}

  /** A larger or smaller cell of the same make, whose resistance goes inversely with its size. */
  public CellProfile withCapacity(double ampHours) {
    double factor = capacityAmpHours / ampHours;
    return new CellProfile(
        name,
        chemistry,
        source,
        ampHours,
        minVolts,
        maxVolts,
        ocvVolts,
        resistanceOhms.times(factor),
        relaxation.stream()
            .map(
                part ->
                    new Relaxation(
                        part.seconds(),
                        part.kneeAmps() / factor,
                        part.resistanceOhms().times(factor),
                        part.depletionPerAmp().times(factor)))
            .toList(),
        hysteresisVolts,
        hysteresisSoc,
        error,
        counting,
        ratedCycles);
  }

  public CellProfile withCounting(CountingModel model) {
    return new CellProfile(
        name,
        chemistry,
        source,
        capacityAmpHours,
        minVolts,
        maxVolts,
        ocvVolts,
        resistanceOhms,
        relaxation,
        hysteresisVolts,
        hysteresisSoc,
        error,
        model,
        ratedCycles);
  }
}
