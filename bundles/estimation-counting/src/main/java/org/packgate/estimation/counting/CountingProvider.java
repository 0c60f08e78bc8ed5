package org.packgate.estimation.counting;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.ProvidesStage;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;

/** Offers the {@code counting} method. */
@Component(configurationPid = CountingConfig.PID)
@Designate(ocd = CountingConfig.class)
@ProvidesStage(name = StageProvider.ESTIMATION, method = Counting.NAME)
public final class CountingProvider implements StageProvider {
  private final Tuning tuning;

  @Activate
  public CountingProvider(CountingConfig config) {
    tuning = Tuning.of(config);
  }

  @Override
  public String name() {
    return ESTIMATION;
  }

  @Override
  public String method() {
    return Counting.NAME;
  }

  @Override
  public Phase phase() {
    return Phase.ESTIMATION;
  }

  @Override
  public Stage start(StageContext context) {
    return new EstimationStage(context, tuning, new Counting());
  }
}
