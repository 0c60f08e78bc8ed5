package org.packgate.estimation.fused;

import org.osgi.service.component.annotations.Component;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.ProvidesStage;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;

/** Offers the {@code fused} method. */
@Component
@ProvidesStage(name = StageProvider.ESTIMATION, method = FusedStage.NAME)
public final class FusedProvider implements StageProvider {
  @Override
  public String name() {
    return ESTIMATION;
  }

  @Override
  public String method() {
    return FusedStage.NAME;
  }

  @Override
  public Phase phase() {
    return Phase.ESTIMATION;
  }

  @Override
  public Stage start(StageContext context) {
    return new FusedStage(context);
  }
}
