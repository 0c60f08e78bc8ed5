package org.packgate.acquisition.simulator;

import java.util.List;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** A vehicle's day: drive out, park, drive home, wait, charge, and park until the morning. */
final class Schedule {
  static final double DAY_SECONDS = 86_400;

  /** The driver stops before the weakest cell is empty. */
  private static final double RESERVE_SOC = 0.05;

  /** A charger stops when the voltage limit has brought its current down to this. */
  private static final double TAPER_C = 0.03;

  /** A part of the day. One without a length of its own may last until the next morning. */
  private record Leg(Activity activity, double leastMinutes, double mostMinutes) {}

  private static final List<Leg> DAY =
      List.of(
          new Leg(Activity.DRIVING, 25, 55),
          new Leg(Activity.PARKED, 120, 480),
          new Leg(Activity.DRIVING, 25, 55),
          new Leg(Activity.PARKED, 5, 90),
          new Leg(Activity.CHARGING, 0, 0),
          new Leg(Activity.PARKED, 0, 0));

  /** A step, and the current that is wanted in it. */
  record Demand(double rateC, double seconds) {}

  private final Scenario.Usage usage;
  private final Dice dice;
  private final Driver driver = new Driver();
  private int leg = DAY.size() - 1;
  private double legEndSeconds;
  private double morningSeconds;
  private double targetSoc;

  Schedule(Scenario scenario) {
    usage = scenario.usage();
    dice = new Dice(scenario.seed(), "schedule");
  }

  /** What comes next for a pack whose last step passed {@code lastRateC}. */
  Demand next(double nowSeconds, double usableSoc, double lastRateC) {
    boolean tapered =
        activity() == Activity.CHARGING && lastRateC < Math.min(TAPER_C, usage.chargeC() / 2);
    while (tapered || isOver(nowSeconds, usableSoc)) {
      beginNextLeg(nowSeconds);
      tapered = false;
    }
    double step = usage.stepSeconds();
    return switch (activity()) {
      case DRIVING -> new Demand(-usage.driveC() * driver.load(step, dice), step);
      case CHARGING -> new Demand(usage.chargeC(), step);
      case PARKED ->
          new Demand(
              0,
              Math.max(
                  step,
                  Math.min(usage.parkedStepSeconds(), Math.ceil(legEndSeconds - nowSeconds))));
    };
  }

  private boolean isOver(double nowSeconds, double usableSoc) {
    return nowSeconds >= legEndSeconds
        || (activity() == Activity.DRIVING && usableSoc <= RESERVE_SOC)
        || (activity() == Activity.CHARGING && usableSoc >= targetSoc);
  }

  private void beginNextLeg(double nowSeconds) {
    leg = (leg + 1) % DAY.size();
    if (leg == 0) {
      long day = (long) (nowSeconds / DAY_SECONDS) + 1;
      morningSeconds = day * DAY_SECONDS;
      boolean full = usage.fullChargeDays() > 0 && day % usage.fullChargeDays() == 0;
      targetSoc = full ? Double.POSITIVE_INFINITY : dice.between(0.7, 0.9);
    }
    Leg now = DAY.get(leg);
    legEndSeconds =
        now.mostMinutes() == 0
            ? morningSeconds
            : nowSeconds + 60 * dice.between(now.leastMinutes(), now.mostMinutes());
    driver.start();
  }

  Activity activity() {
    return DAY.get(leg).activity();
  }

  void save(StateWriter state) {
    state.putInt(leg).putDouble(legEndSeconds).putDouble(morningSeconds).putDouble(targetSoc);
    dice.save(state);
    driver.save(state);
  }

  void restore(StateReader state) {
    leg = state.getInt();
    legEndSeconds = state.getDouble();
    morningSeconds = state.getDouble();
    targetSoc = state.getDouble();
    dice.restore(state);
    driver.restore(state);
  }
}
