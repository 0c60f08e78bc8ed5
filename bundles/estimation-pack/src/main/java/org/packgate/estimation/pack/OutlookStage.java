package org.packgate.estimation.pack;

import org.packgate.api.estimate.CellStates;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.CircuitEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.estimate.OutOfReach;
import org.packgate.api.estimate.Outlook;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** Publishes the {@link Outlook} with every sample, from parts that are renewed less often. */
final class OutlookStage implements Stage {
  static final String NAME = "pack-outlook";

  private static final double POWER_EVERY_SECONDS = 10;
  private static final double ENERGY_EVERY_SECONDS = 60;
  private static final double IDLE_EVERY_SECONDS = 600;

  private final StageContext context;
  private final Pack pack;
  private final RecentLoad load;
  private final LoadedCell loaded;
  private final Reserves reserves;
  private double celsius = Pack.ASSUMED_CELSIUS;
  private double energyAgeSeconds = Double.POSITIVE_INFINITY;
  private double cutOffSoc;
  private double meanVolts;
  private double secondsToFull = Double.NaN;
  private double dischargeWatts;
  private double chargeWatts;

  OutlookStage(StageContext context) {
    this.context = context;
    pack = context.pack();
    load = new RecentLoad(pack.cell());
    loaded = new LoadedCell(pack.cell());
    reserves = new Reserves(pack.cell(), loaded, load);
    context.saved(NAME).ifPresent(state -> restore(state.read(1)));
  }

  @Override
  public void accept(Sample sample) {
    celsius = Pack.celsius(sample, celsius);
    if (sample.gapSeconds() > 0) {
      load.closeWindow();
      load.add(0, sample.gapSeconds());
    }
    double amps = pack.cellAmps(sample);
    load.add(Double.isNaN(amps) ? 0 : amps, sample.intervalSeconds());
    energyAgeSeconds += sample.intervalSeconds() + sample.gapSeconds();
    ChargeEstimate charge = context.latest(ChargeEstimate.class);
    if (charge == null) {
      energyAgeSeconds = Double.POSITIVE_INFINITY;
      context.withdraw(Outlook.class);
      return;
    }
    CellStates cells = context.latest(CellStates.class);
    HealthEstimate health = context.latest(HealthEstimate.class);
    double empty = cells == null ? 0 : cells.emptySoc();
    double full = cells == null ? 1 : cells.fullSoc();
    double ampHours = pack.cell().capacityAmpHours() * (health == null ? 1 : health.soh());
    double lowest = charge.soc() - empty;
    if (load.windowSeconds() >= POWER_EVERY_SECONDS || Double.isInfinite(energyAgeSeconds)) {
      renew(lowest, charge.soc() + 1 - full, ampHours);
    }
    OutOfReach modelled = context.latest(OutOfReach.class);
    double available = Math.max(0, lowest - (modelled == null ? cutOffSoc : modelled.fraction()));
    int count = pack.series() * pack.parallel();
    context.publish(
        new Outlook(
            full > empty ? Math.max(0, Math.min(1, lowest / (full - empty))) : 0,
            available,
            count * available * ampHours * meanVolts,
            3600 * available * ampHours / load.drainAmps(),
            load.isCharging() ? Math.max(0, secondsToFull - energyAgeSeconds) : Double.NaN,
            count * dischargeWatts,
            count * chargeWatts));
  }

  private void renew(double lowestSoc, double highestSoc, double ampHours) {
    load.closeWindow();
    CircuitEstimate circuit = context.latest(CircuitEstimate.class);
    loaded.suppose(celsius, circuit == null ? 1 : circuit.resistanceScale());
    dischargeWatts = reserves.dischargeWatts(lowestSoc);
    chargeWatts = reserves.chargeWatts(highestSoc);
    boolean idle = !load.isCharging() && Double.isNaN(load.drainAmps());
    if (energyAgeSeconds >= (idle ? IDLE_EVERY_SECONDS : ENERGY_EVERY_SECONDS)) {
      energyAgeSeconds = 0;
      cutOffSoc = reserves.cutOffSoc();
      meanVolts = reserves.meanDrivingVolts(cutOffSoc, Math.max(cutOffSoc, lowestSoc));
      secondsToFull =
          load.isCharging()
              ? reserves.secondsToFull(Math.min(1, highestSoc), ampHours)
              : Double.NaN;
    }
  }

  @Override
  public State save() {
    StateWriter out =
        new StateWriter()
            .putDouble(celsius)
            .putDouble(energyAgeSeconds)
            .putDouble(cutOffSoc)
            .putDouble(meanVolts)
            .putDouble(secondsToFull)
            .putDouble(dischargeWatts)
            .putDouble(chargeWatts);
    load.save(out);
    return out.toState(NAME, 1);
  }

  private void restore(StateReader in) {
    celsius = in.getDouble();
    energyAgeSeconds = in.getDouble();
    cutOffSoc = in.getDouble();
    meanVolts = in.getDouble();
    secondsToFull = in.getDouble();
    dischargeWatts = in.getDouble();
    chargeWatts = in.getDouble();
    load.restore(in);
  }
}
