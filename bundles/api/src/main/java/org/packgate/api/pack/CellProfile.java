package org.packgate.api.pack;

import java.util.List;

/**
 * How one cell behaves.
 *
 * @param source where the figures come from
 * @param ocvVolts the voltage after a long rest
 * @param resistanceOhms the part of the resistance that acts at once
 * @param relaxation the parts that build up and fade
 * @param hysteresisVolts how far the rested voltage lies above the OCV after a charge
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
    Table hysteresisVolts) {

  public CellProfile {
    relaxation = List.copyOf(relaxation);
  }

  /** A resistance whose voltage follows the current with a time constant. */
  public record Relaxation(double seconds, Table resistanceOhms) {}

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
            .map(part -> new Relaxation(part.seconds(), part.resistanceOhms().times(factor)))
            .toList(),
        hysteresisVolts);
  }
}
