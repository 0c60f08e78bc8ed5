package org.packgate.estimation.counting;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.ProvidesStage;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;

/** Offers the {@code ocv-reset} method. */
@Component(configurationPid = CountingConfig.PID)
@ProvidesStage(name = StageProvider.ESTIMATION, method = OcvReset.NAME)
public final class OcvResetProvider implements StageProvider {
  private final Tuning tuning;

  @Activate
  public OcvResetProvider(CountingConfig config) {
    tuning = Tuning.of(config);
  }

  @Override
  public String name() {
    return ESTIMATION;
  }

  @Override
  public String method() {
    return OcvReset.NAME;
  }

  @Override
  public Phase phase() {
    return Phase.ESTIMATION;
  }

  @Override
  public Stage start(StageContext context) {
    return new EstimationStage(context, tuning, new OcvReset(context.pack().cell(), tuning));
  }
}
