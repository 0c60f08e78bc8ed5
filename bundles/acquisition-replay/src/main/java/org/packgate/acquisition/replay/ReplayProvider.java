package org.packgate.acquisition.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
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
import org.packgate.lib.logs.TableOptions;

/** Offers the configured log as the pack. */
@Component(configurationPid = ReplayProvider.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = ReplayProvider.Config.class)
public final class ReplayProvider implements PlaybackProvider {
  static final String PID = "packgate.acquisition.replay";

  @ObjectClassDefinition(name = "Log replay", description = "Plays a recorded log as the pack.")
  @interface Config {
    @AttributeDefinition(
        description =
            "A Battery Data Format log or a cycler's export, plain or gzipped. A relative path starts at the configuration folder.")
    String file();

    @AttributeDefinition(
        description =
            "Seconds of the log for each real second: 1 is real time, 0 is as fast as possible.",
        min = "0",
        max = "1000000",
        required = false)
    double speed() default 1;

    @AttributeDefinition(
        description =
            "Columns that the log does not name plainly, as role=name, with semicolons between.",
        required = false)
    String column() default "";

    @AttributeDefinition(
        description = "Units that the log does not give, as role=unit, with semicolons between.",
        required = false)
    String unit() default "";

    @AttributeDefinition(
        description =
            "charge-positive or discharge-positive. Empty: an export is checked against itself.",
        required = false)
    String current_sign() default "";

    @AttributeDefinition(
        description = "dmy or mdy, where the dates do not show it.",
        required = false)
    String date_order() default "";

    @AttributeDefinition(
        description = "point or comma, where the numbers do not show it.",
        required = false)
    String decimal_mark() default "";
  }

  private final Path file;
  private final double speed;
  private final TableOptions options;

  @Activate
  public ReplayProvider(BundleContext bundle, Config config) {
    file = Folders.from(bundle::getProperty).configured(config.file());
    speed = config.speed();
    options =
        TableKeys.of(
            Map.of(
                "column",
                config.column(),
                "unit",
                config.unit(),
                "current.sign",
                config.current_sign(),
                "date.order",
                config.date_order(),
                "decimal.mark",
                config.decimal_mark()));
  }

  @Override
  public String name() {
    return "replay";
  }

  @Override
  public Playback start(StageContext context) throws IOException {
    return new LogPlayback(file, options, speed, context);
  }
}
