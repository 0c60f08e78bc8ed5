package org.packgate.prognostics;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.Folders;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.ProvidesStage;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;
import org.packgate.lib.forecast.Forecaster;
import org.packgate.lib.forecast.Prior;
import org.packgate.lib.forecast.PriorFile;

/** Offers the stage that forecasts the pack's end of life. */
@Component(configurationPid = Prognostics.PID)
@Designate(ocd = Prognostics.Config.class)
@ProvidesStage(name = ForecastStage.NAME)
public final class Prognostics implements StageProvider {
  static final String PID = "packgate.prognostics";

  @ObjectClassDefinition(name = "Prognostics", description = "The forecast of remaining life.")
  @interface Config {
    @AttributeDefinition(
        required = false,
        min = "0.1",
        max = "0.99",
        description = "The end of life, as a share of the rated capacity.")
    double end_soh() default 0.8;

    @AttributeDefinition(
        required = false,
        description =
            "The path of a fleet prior from 'packgate rul learn'. Without one the pack is forecast alone.")
    String prior() default "";

    @AttributeDefinition(
        required = false,
        description = "Uses the plain AR model and particle filter of the paper, for comparison.")
    boolean published() default false;

    @AttributeDefinition(
        required = false,
        min = "100",
        max = "10000",
        description = "The number of particles.")
    int particles() default Forecaster.USUAL_PARTICLES;

    @AttributeDefinition(required = false, description = "Seeds the particle filter.")
    long seed() default 1;
  }

  private final Config config;
  private final Folders folders;

  @Activate
  public Prognostics(Config config, BundleContext context) {
    this.config = config;
    folders = Folders.from(context::getProperty);
  }

  @Override
  public String name() {
    return ForecastStage.NAME;
  }

  @Override
  public Phase phase() {
    return Phase.PROGNOSTICS;
  }

  @Override
  public Stage start(StageContext context) {
    Prior prior = null;
    try {
      prior = config.prior().isEmpty() ? null : PriorFile.read(folders.configured(config.prior()));
    } catch (IOException e) {
      context.warn("prior", e.getMessage() + "; the pack is forecast alone");
    }
    Forecaster forecaster =
        new Forecaster(
            config.end_soh(),
            prior,
            context.pack().cell().ratedCycles(),
            config.particles(),
            config.seed());
    return new ForecastStage(
        context,
        forecaster,
        config.published(),
        folders.data().resolve("capacity-history.csv"),
        ForecastStage::onOwnThread);
  }

  /** Refuses a prior that does not load. */
  @ChecksSettings(pid = PID)
  public static final class Check implements SettingsCheck {
    @Override
    public Map<String, String> problems(Proposal proposal) {
      try {
        if (!proposal.get("prior").isEmpty()) {
          PriorFile.read(proposal.configured(proposal.get("prior")));
        }
        return Map.of();
      } catch (IOException | InvalidPathException e) {
        return Map.of("prior", "cannot be used: " + e.getMessage());
      }
    }
  }
}
