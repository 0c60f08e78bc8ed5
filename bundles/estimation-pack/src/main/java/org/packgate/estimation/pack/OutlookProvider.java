package org.packgate.estimation.pack;

import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.ProvidesStage;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;

/** Offers the stage that tells what is left. Its name puts it after the cells. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
@ProvidesStage(name = OutlookStage.NAME)
public final class OutlookProvider implements StageProvider {
  @Override
  public String name() {
    return OutlookStage.NAME;
  }

  @Override
  public Phase phase() {
    return Phase.ESTIMATION;
  }

  @Override
  public Stage start(StageContext context) {
    return new OutlookStage(context);
  }
}
