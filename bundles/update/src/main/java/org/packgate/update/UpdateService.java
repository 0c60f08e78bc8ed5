package org.packgate.update;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleListener;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.metatype.annotations.Designate;
import org.packgate.api.link.CommandListener;
import org.packgate.api.link.Uplink;
import org.packgate.api.settings.Folders;
import org.packgate.api.status.StatusReporter;
import org.packgate.lib.release.UpdateTopics;

/**
 * Joins the updater to the uplink, the launcher and the core. It holds on to none of their
 * services, since a release may replace them while it watches.
 */
@Component(
    configurationPid = UpdateService.PID,
    configurationPolicy = ConfigurationPolicy.REQUIRE,
    immediate = true)
@Designate(ocd = UpdateConfig.class)
public final class UpdateService implements CommandListener, StatusReporter {
  static final String PID = "packgate.update";
  private static final String NAME = "update";

  private final BundleContext context;
  private final Updater updater;
  private final Worker worker = new Worker();
  private final BundleListener listener;

  @Activate
  public UpdateService(BundleContext context, UpdateConfig config) {
    this.context = context;
    updater =
        new Updater(
            Folders.from(context::getProperty),
            config.trusted_key(),
            new Patience(config.gate_seconds(), config.broker_seconds(), config.modem_seconds()),
            new Box(this::launcher, this::coreStatus),
            worker::wake);
    listener = event -> updater.bundlesChanged();
    context.addBundleListener(listener);
    worker.start(updater::pump);
  }

  @Deactivate
  void deactivate() {
    context.removeBundleListener(listener);
    if (worker.stop()) {
      updater.close();
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean received(String topic, byte[] payload) {
    switch ("command/" + NAME + "/" + topic) {
      case UpdateTopics.RELEASE -> updater.received(payload);
      case UpdateTopics.ASK -> updater.asked();
      default -> {
        return false;
      }
    }
    return true;
  }

  @Override
  public void connected(Uplink uplink) {
    updater.connected(uplink);
  }

  @Override
  public String section() {
    return NAME;
  }

  @Override
  public Map<String, Object> status() {
    return updater.status();
  }

  @Override
  public List<String> warnings() {
    return updater.warnings();
  }

  @SuppressWarnings("unchecked")
  private Map<?, ?> launcher(String verb, Map<String, Object> arguments) {
    return call(
            BiFunction.class,
            "(packgate.launcher=true)",
            launcher -> (Map<?, ?>) launcher.apply(verb, arguments))
        .orElseThrow(
            () -> new IllegalStateException("the launcher on this box cannot take remote updates"));
  }

  private Map<?, ?> coreStatus() {
    Optional<Map<?, ?>> status =
        call(Supplier.class, "(packgate.status=true)", core -> (Map<?, ?>) core.get());
    return status.orElse(Map.of());
  }

  private <S, R> Optional<R> call(Class<S> type, String filter, Function<S, R> use) {
    try {
      for (ServiceReference<S> reference : context.getServiceReferences(type, filter)) {
        S service = context.getService(reference);
        if (service != null) {
          try {
            return Optional.of(use.apply(service));
          } finally {
            context.ungetService(reference);
          }
        }
      }
      return Optional.empty();
    } catch (InvalidSyntaxException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
