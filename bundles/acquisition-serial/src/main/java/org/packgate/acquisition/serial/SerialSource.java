package org.packgate.acquisition.serial;

import java.nio.file.Path;
import java.util.function.Function;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;
import org.packgate.api.settings.Folders;
import org.packgate.api.source.Intake;
import org.packgate.lib.live.Device;
import org.packgate.lib.live.LiveSource;
import org.packgate.lib.live.Provides;
import org.packgate.lib.live.poll.Clock;
import org.packgate.lib.live.poll.Pace;
import org.packgate.lib.live.poll.Poller;
import org.packgate.lib.live.port.Line;
import org.packgate.lib.live.port.SerialLine;

/** Reads one serial port for each configuration file. */
@Component(configurationPid = SerialSource.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = SerialConfig.class, factory = true)
public final class SerialSource {
  static final String PID = "packgate.acquisition.serial";

  private static final System.Logger LOG = System.getLogger(PID);

  private final LiveSource source;

  @Activate
  public SerialSource(BundleContext bundle, SerialConfig config, @Reference Intake intake) {
    Path port = Folders.from(bundle::getProperty).configured(config.port());
    int usualBaud = config.protocol().equals("vedirect") ? 19_200 : 9600;
    int baud = config.baud() == 0 ? usualBaud : config.baud();
    Function<Line, Device> reader = reader(config);
    source =
        new LiveSource(
            intake.open(
                "serial " + config.port(), config.priority(), Provides.parse(config.provides())),
            () -> reader.apply(SerialLine.open(port, baud, SerialLine.Parity.NONE, 1)));
  }

  @Deactivate
  void close() {
    source.close();
  }

  private static Function<Line, Device> reader(SerialConfig config) {
    double scale = config.current_scale() == 0 ? 1 : config.current_scale();
    return switch (config.protocol()) {
      case "jbd" -> polling(new Jbd(scale), config);
      case "daly" ->
          polling(
              new Daly(
                  new DalySign(
                      config.current_scale(),
                      warning ->
                          LOG.log(
                              System.Logger.Level.WARNING,
                              "serial " + config.port() + ": " + warning))),
              config);
      case "vedirect" ->
          line -> new Listener(line, new VeDirect(scale), config.interval(), Clock.SYSTEM);
      case "adc" ->
          line ->
              new Listener(
                  line, new AdcLines(frontEnd(config), scale), config.interval(), Clock.SYSTEM);
      default -> throw new IllegalArgumentException("there is no protocol " + config.protocol());
    };
  }

  private static Function<Line, Device> polling(Board board, SerialConfig config) {
    Pace pace =
        new Pace(
            config.interval(),
            config.parked_interval(),
            config.parked_after(),
            config.parked_current());
    return line ->
        new Poller(
            new BoardLink(line, board, Clock.SYSTEM),
            pace,
            Clock.SYSTEM,
            "check the cable, protocol and baud, and that the BMS is awake");
  }

  private static FrontEnd frontEnd(SerialConfig config) {
    return new FrontEnd(
        config.adc_bits(),
        config.adc_reference(),
        config.adc_divider(),
        config.adc_current_sensitivity(),
        config.adc_current_zero(),
        config.adc_ntc_ohms(),
        config.adc_ntc_beta(),
        config.adc_ntc_pullup());
  }
}
