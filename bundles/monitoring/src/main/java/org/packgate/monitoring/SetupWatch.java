package org.packgate.monitoring;

import java.util.EnumSet;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.ProvidesStage;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;
import org.packgate.api.state.State;
import org.packgate.api.state.StateWriter;
import org.packgate.lib.plausibility.Mismatch;
import org.packgate.lib.plausibility.Plausibility;

/** Offers the stage that warns of a reversed sensor, a wrong unit or a wrong cell count. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
@ProvidesStage(name = SetupWatch.NAME)
public final class SetupWatch implements StageProvider {
  static final String NAME = "setup";

  private static final Mismatch[] MISMATCHES = Mismatch.values();

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Phase phase() {
    return Phase.MONITORING;
  }

  @Override
  public Stage start(StageContext context) {
    return new Watching(context);
  }

  private static final class Watching implements Stage {
    private static final String NO_TEMPERATURE = "temperature";

    /** A bus may take a while to send its first temperature. */
    private static final double TEMPERATURE_PATIENCE_SECONDS = 120;

    private final StageContext context;
    private final String described;
    private final Plausibility plausibility;
    private final Set<Mismatch> raised = EnumSet.noneOf(Mismatch.class);
    private boolean hasHadTemperature;
    private boolean toldOfTemperature;
    private double watchedSeconds;

    Watching(StageContext context) {
      this.context = context;
      Pack pack = context.pack();
      plausibility =
          new Plausibility(
              pack.cell().minVolts(), pack.cell().maxVolts(), pack.ratedAmpHours(), pack.series());
      described = pack.cell().name() + " " + pack.series() + " " + pack.ratedAmpHours();
      // Evidence against another description of the pack says nothing of this one.
      context
          .saved(NAME)
          .map(state -> state.read(1))
          .filter(in -> in.getString().equals(described))
          .ifPresent(plausibility::restore);
    }

    @Override
    public void accept(Sample sample) {
      plausibility.accept(sample);
      for (Mismatch mismatch : MISMATCHES) {
        boolean shows = plausibility.shows(mismatch);
        if (shows && raised.add(mismatch)) {
          context.warn(mismatch.name(), plausibility.explain(mismatch));
        } else if (!shows && raised.remove(mismatch)) {
          context.clearWarning(mismatch.name());
        }
      }
      if (!hasHadTemperature) {
        awaitTemperature(sample);
      }
    }

    private void awaitTemperature(Sample sample) {
      watchedSeconds += sample.intervalSeconds();
      hasHadTemperature = !Double.isNaN(sample.temperatureCelsius());
      if (hasHadTemperature) {
        context.clearWarning(NO_TEMPERATURE);
      } else if (!toldOfTemperature && watchedSeconds >= TEMPERATURE_PATIENCE_SECONDS) {
        toldOfTemperature = true;
        context.warn(
            NO_TEMPERATURE,
            "there is no temperature; the last one read is assumed, or else "
                + (int) Pack.ASSUMED_CELSIUS
                + " °C");
      }
    }

    @Override
    public State save() {
      StateWriter out = new StateWriter().putString(described);
      plausibility.save(out);
      return out.toState(NAME, 1);
    }
  }
}
