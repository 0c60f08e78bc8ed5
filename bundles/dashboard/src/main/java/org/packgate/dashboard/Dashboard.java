package org.packgate.dashboard;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.metatype.annotations.Designate;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;
import org.packgate.api.status.StatusReporter;
import org.packgate.lib.web.Access;

/**
 * Serves the site while it has a configuration file. Its stage is not announced with {@code
 * ProvidesStage}, so that no sample ever waits for it.
 */
@Component(
    configurationPid = Dashboard.PID,
    configurationPolicy = ConfigurationPolicy.REQUIRE,
    immediate = true)
@Designate(ocd = DashboardConfig.class)
public final class Dashboard implements StageProvider, StatusReporter {
  static final String PID = "packgate.dashboard";
  private static final String NAME = "dashboard";

  private final Listener listener;
  private volatile @Nullable Recorder recorder;

  @Activate
  public Dashboard(BundleContext context, DashboardConfig config) {
    listener =
        new Listener(
            new Access(config.address(), config.port(), config.token()),
            new Site(new GatewayStatus(context), () -> Optional.ofNullable(recorder)),
            Duration.ofSeconds(30));
  }

  @Deactivate
  void stop() {
    listener.close();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Phase phase() {
    return Phase.OUTPUT;
  }

  @Override
  public Stage start(StageContext context) {
    Recorder started = new Recorder(context);
    recorder = started;
    return started;
  }

  @Override
  public String section() {
    return NAME;
  }

  @Override
  public Map<String, Object> status() {
    return listener.status();
  }

  @Override
  public List<String> warnings() {
    return listener.warnings();
  }
}
