package org.packgate.configuration;

import java.io.IOException;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationListener;

/** Delivers through Config Admin. */
final class AdminDelivery implements Delivery {
  /** Binds to no bundle, so a configuration outlives the bundle that reads it. */
  private static final String ANY_LOCATION = "?";

  private final ConfigurationAdmin admin;

  AdminDelivery(ConfigurationAdmin admin) {
    this.admin = admin;
  }

  @Override
  public void put(Target target, Map<String, Object> properties) throws IOException {
    configuration(target).updateIfDifferent(FrameworkUtil.asDictionary(properties));
  }

  @Override
  public void remove(Target target) throws IOException {
    configuration(target).delete();
  }

  /**
   * Calls back once every listener has heard all that was delivered so far. Events go out in order
   * on one thread, so that is when the event of a marker, sent last, comes round.
   */
  ServiceRegistration<?> afterDelivery(BundleContext context, Runnable callback)
      throws IOException {
    Target marker = new Target("packgate.configuration.marker" + System.nanoTime(), "");
    ServiceRegistration<?> listener =
        context.registerService(
            ConfigurationListener.class,
            event -> {
              if (event.getPid().equals(marker.pid())) {
                callback.run();
              }
            },
            null);
    put(marker, Map.of("marker", true));
    remove(marker);
    return listener;
  }

  private Configuration configuration(Target target) throws IOException {
    return target.instance().isEmpty()
        ? admin.getConfiguration(target.pid(), ANY_LOCATION)
        : admin.getFactoryConfiguration(target.pid(), target.instance(), ANY_LOCATION);
  }
}
