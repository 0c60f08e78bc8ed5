package org.packgate.monitoring;

import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.ProvidesStage;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;

/** Offers the stage that keeps the lifetime totals. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
@ProvidesStage(name = TotalsStage.NAME)
public final class TotalsProvider implements StageProvider {
  @Override
  public String name() {
    return TotalsStage.NAME;
  }

  @Override
  public Phase phase() {
    return Phase.MONITORING;
  }

  @Override
  public Stage start(StageContext context) {
    return new TotalsStage(context);
  }
}
