package org.packgate.acquisition.modbus;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;
import org.packgate.api.settings.Folders;
import org.packgate.api.source.Intake;
import org.packgate.api.source.Reading;
import org.packgate.lib.live.LiveSource;
import org.packgate.lib.live.Provides;
import org.packgate.lib.live.poll.Clock;
import org.packgate.lib.live.poll.Pace;
import org.packgate.lib.live.poll.Poller;
import org.packgate.lib.live.port.SerialLine;

/** Reads one Modbus connection for each configuration file. */
@Component(configurationPid = ModbusSource.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = ModbusConfig.class, factory = true)
public final class ModbusSource {
  static final String PID = "packgate.acquisition.modbus";

  private static final int USUAL_TCP_PORT = 502;

  private final LiveSource source;

  @Activate
  public ModbusSource(BundleContext bundle, ModbusConfig config, @Reference Intake intake) {
    Folders folders = Folders.from(bundle::getProperty);
    RegisterMap map = map(config);
    Pace pace =
        new Pace(
            config.interval(),
            config.parked_interval(),
            config.parked_after(),
            config.parked_current());
    boolean rtu = config.host().isEmpty();
    String name =
        "modbus "
            + (rtu ? config.port() : config.host() + ":" + tcpPort(config))
            + " unit "
            + config.unit();
    String advice = rtu ? "check the wires, unit, baud and parity" : "check the port and unit";
    source =
        new LiveSource(
            intake.open(name, config.priority(), Provides.parse(config.provides())),
            () ->
                new Poller(
                    new RegisterReader(link(config, folders), map), pace, Clock.SYSTEM, advice));
  }

  @Deactivate
  void close() {
    source.close();
  }

  private static RegisterMap map(ModbusConfig config) {
    Map<Reading, List<Point>> points = new EnumMap<>(Reading.class);
    Map.of(
            Reading.VOLTAGE,
            config.voltage(),
            Reading.CURRENT,
            config.current(),
            Reading.TEMPERATURE,
            config.temperature(),
            Reading.SOC,
            config.soc(),
            Reading.CELLS,
            config.cells())
        .forEach((kind, text) -> points.put(kind, PointSyntax.parse(text, config.unit())));
    return new RegisterMap(points, config.read_limit());
  }

  private static Link link(ModbusConfig config, Folders folders) throws IOException {
    int timeoutMillis = (int) (1000 * config.timeout());
    if (!config.host().isEmpty()) {
      return new TcpLink(config.host(), tcpPort(config), timeoutMillis);
    }
    SerialLine.Parity parity = SerialLine.Parity.valueOf(config.parity().toUpperCase(Locale.ROOT));
    return new RtuLink(
        SerialLine.open(
            folders.configured(config.port()), config.baud(), parity, config.stop_bits()),
        config.baud(),
        timeoutMillis,
        Clock.SYSTEM);
  }

  private static int tcpPort(ModbusConfig config) {
    return config.port().isEmpty() ? USUAL_TCP_PORT : Integer.parseInt(config.port());
  }
}
