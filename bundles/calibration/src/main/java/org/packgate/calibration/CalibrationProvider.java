package org.packgate.calibration;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.ProvidesStage;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;

/** Offers the calibration stage. */
@Component(configurationPid = CalibrationConfig.PID)
@Designate(ocd = CalibrationConfig.class)
@ProvidesStage(name = CalibrationStage.NAME)
public final class CalibrationProvider implements StageProvider {
  private final Tuning tuning;

  @Activate
  public CalibrationProvider(CalibrationConfig config) {
    tuning = Tuning.of(config);
  }

  @Override
  public String name() {
    return CalibrationStage.NAME;
  }

  @Override
  public Phase phase() {
    return Phase.CALIBRATION;
  }

  @Override
  public Stage start(StageContext context) {
    return new CalibrationStage(context, tuning);
  }
}
