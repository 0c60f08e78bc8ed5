package org.packgate.acquisition.simulator;

import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * A seeded pack that knows its own truth. Step it by its daily schedule or with a chosen current.
 * Its samples are already placed in time, so a test can hand them straight to a stage.
 */
public final class PackSimulator {
  /** The format of {@link #save}. */
  public static final String FORMAT = "simulator";

  private static final int VERSION = 1;

  private final Scenario scenario;
  private final double ratedAmpHours;
  private final TruePack truth;
  private final Schedule schedule;
  private final Instruments instruments;
  private double timeSeconds;

  public PackSimulator(Pack pack, Scenario scenario) {
    this.scenario = scenario;
    ratedAmpHours = pack.ratedAmpHours();
    truth = new TruePack(pack, scenario);
    schedule = new Schedule(scenario);
    instruments = new Instruments(pack, scenario);
  }

  /**
   * Goes on from a saved state. Another seed or series count is another pack, and starts afresh.
   */
  public static PackSimulator restored(Pack pack, Scenario scenario, State saved) {
    PackSimulator simulator = new PackSimulator(pack, scenario);
    StateReader state = saved.read(VERSION);
    if (state.getLong() == scenario.seed() && state.getInt() == pack.series()) {
      simulator.timeSeconds = state.getDouble();
      simulator.truth.restore(state);
      simulator.schedule.restore(state);
      simulator.instruments.restore(state);
    }
    return simulator;
  }

  /** One step of the daily schedule. */
  public Sample next() {
    Schedule.Demand demand =
        schedule.next(timeSeconds, truth.usableSoc(), truth.amps() / ratedAmpHours);
    return step(demand.rateC() * ratedAmpHours, demand.seconds());
  }

  /**
   * One step with a chosen pack current; positive charges. Less flows if a cell would pass its
   * limits, so a steady charging current is a CC-CV charge. {@link TruePack#amps} says how much.
   */
  public Sample step(double amps, double seconds) {
    if (!Double.isFinite(amps) || !Double.isFinite(seconds) || seconds <= 0) {
      throw new IllegalArgumentException("cannot simulate " + amps + " A for " + seconds + " s");
    }
    timeSeconds += seconds;
    double airCelsius = scenario.climate().celsiusAt(timeSeconds);
    truth.advance(amps, seconds, airCelsius);
    return instruments.read(truth, timeSeconds, airCelsius).timed(seconds, 0, timeSeconds);
  }

  /** A live view of the pack as it really is. */
  public TruePack truth() {
    return truth;
  }

  /** What the schedule did in its last step. */
  public Activity activity() {
    return schedule.activity();
  }

  public double timeSeconds() {
    return timeSeconds;
  }

  public State save() {
    StateWriter state =
        new StateWriter().putLong(scenario.seed()).putInt(truth.series()).putDouble(timeSeconds);
    truth.save(state);
    schedule.save(state);
    instruments.save(state);
    return state.toState(FORMAT, VERSION);
  }
}
