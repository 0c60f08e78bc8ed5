package org.packgate.uplink.gprs;

import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.metatype.annotations.Designate;
import org.packgate.api.link.Bearer;
import org.packgate.api.settings.Folders;
import org.packgate.api.status.StatusReporter;
import org.packgate.lib.live.port.SerialLine;

/** Offers the modem to the uplink while it has a configuration file. */
@Component(
    configurationPid = GprsBearer.PID,
    configurationPolicy = ConfigurationPolicy.REQUIRE,
    immediate = true)
@Designate(ocd = GprsConfig.class)
public final class GprsBearer implements Bearer, StatusReporter {
  static final String PID = "packgate.uplink.gprs";
  private final Report report;
  private final Driver driver;
  private final boolean maySleep;

  @Activate
  public GprsBearer(BundleContext context, GprsConfig config) {
    Folders folders = Folders.from(context::getProperty);
    Path port = folders.configured(config.port());
    maySleep = config.sleep();
    report = new Report("modem " + config.port());
    driver =
        new Driver(
            () -> SerialLine.open(port, config.baud(), SerialLine.Parity.NONE, 1),
            new Subscription(
                config.apn(),
                config.apn_user(),
                config.apn_password(),
                config.pin(),
                config.roaming()),
            new PinLedger(folders.data().resolve("modem/pin-attempts")),
            Limits.SIM800,
            report);
    driver.start();
  }

  @Deactivate
  void close() throws InterruptedException {
    driver.close();
  }

  @Override
  public String name() {
    return "gprs";
  }

  @Override
  public Socket createSocket() {
    return driver.createSocket();
  }

  @Override
  public Duration connectLimit() {
    return Limits.SIM800.wholeConnect();
  }

  @Override
  public void parked(boolean parked) {
    driver.allowSleep(parked && maySleep);
  }

  @Override
  public double unixSeconds() {
    return report.unixSeconds();
  }

  @Override
  public String section() {
    return "modem";
  }

  @Override
  public Map<String, Object> status() {
    return report.status();
  }

  @Override
  public List<String> warnings() {
    return report.warnings();
  }
}
