package org.packgate.acquisition.simulator;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.metatype.annotations.Designate;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Playback;
import org.packgate.api.source.PlaybackProvider;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.status.StatusReporter;

/** Offers a simulated pack as the source. Its truth goes to the status, and never to a stage. */
@Component(
    configurationPid = SimulatorConfig.PID,
    configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = SimulatorConfig.class)
public final class SimulatorProvider implements PlaybackProvider, StatusReporter {
  private static final String NAME = "simulator";

  private final Scenario scenario;
  private final double speed;
  private final double endSeconds;
  private volatile Map<String, Object> status = Map.of();

  @Activate
  public SimulatorProvider(SimulatorConfig config) {
    scenario = scenario(config);
    speed = config.speed();
    endSeconds =
        config.days() == 0 ? Double.POSITIVE_INFINITY : config.days() * Schedule.DAY_SECONDS;
  }

  static Scenario scenario(SimulatorConfig config) {
    return new Scenario(
        config.seed(),
        new Scenario.Cells(
            config.start_soc(),
            config.start_soh(),
            config.cell_spread(),
            config.self_discharge(),
            config.charge_loss()),
        new Scenario.Ageing(config.ageing_rate(), config.ageing_knee()),
        new Scenario.Climate(
            config.climate_mean(), config.climate_daily(), config.climate_yearly()),
        new Scenario.Usage(
            config.step(),
            config.parked_step(),
            config.drive_rate(),
            config.charge_rate(),
            config.full_charge_days()),
        new Scenario.Sensor(
            config.sensor_offset(),
            config.sensor_gain(),
            config.sensor_noise(),
            config.sensor_resolution(),
            config.voltage_noise(),
            config.voltage_resolution()));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Playback start(StageContext context) {
    return new Run(
        context
            .saved(PackSimulator.FORMAT)
            .map(state -> PackSimulator.restored(context.pack(), scenario, state))
            .orElseGet(() -> new PackSimulator(context.pack(), scenario)));
  }

  @Override
  public String section() {
    return NAME;
  }

  @Override
  public Map<String, Object> status() {
    return status;
  }

  private final class Run implements Playback {
    private final PackSimulator simulator;

    Run(PackSimulator simulator) {
      this.simulator = simulator;
      showTruth();
    }

    @Override
    public @Nullable Sample next() {
      if (simulator.timeSeconds() >= endSeconds) {
        return null;
      }
      Sample sample = simulator.next();
      showTruth();
      return sample;
    }

    private void showTruth() {
      TruePack truth = simulator.truth();
      status =
          Map.of(
              "soc",
              truth.soc(),
              "soh",
              truth.soh(),
              "activity",
              simulator.activity().name().toLowerCase(Locale.ROOT),
              "time_s",
              simulator.timeSeconds());
    }

    @Override
    public double speed() {
      return speed;
    }

    @Override
    public State save() {
      return simulator.save();
    }
  }
}
