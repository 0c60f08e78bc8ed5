package org.packgate.acquisition.replay;

import java.io.IOException;
import java.nio.file.Path;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.packgate.api.settings.Folders;
import org.packgate.api.source.Playback;
import org.packgate.api.source.PlaybackProvider;
import org.packgate.api.stage.StageContext;

/** Offers the configured log as the pack. */
@Component(configurationPid = ReplayProvider.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = ReplayProvider.Config.class)
public final class ReplayProvider implements PlaybackProvider {
  static final String PID = "packgate.acquisition.replay";

  @ObjectClassDefinition(name = "Log replay", description = "Plays a recorded log as the pack.")
  @interface Config {
    @AttributeDefinition(
        description =
            "A Battery Data Format log, plain or gzipped. A relative path starts at the configuration folder.")
    String file();

    @AttributeDefinition(
        description =
            "Seconds of the log for each real second: 1 is real time, 0 is as fast as possible.",
        min = "0",
        max = "1000000",
        required = false)
    double speed() default 1;
  }

  private final Path file;
  private final double speed;

  @Activate
  public ReplayProvider(BundleContext bundle, Config config) {
    file = Folders.from(bundle::getProperty).configured(config.file());
    speed = config.speed();
  }

  @Override
  public String name() {
    return "replay";
  }

  @Override
  public Playback start(StageContext context) throws IOException {
    return new LogPlayback(file, speed, context);
  }
}
