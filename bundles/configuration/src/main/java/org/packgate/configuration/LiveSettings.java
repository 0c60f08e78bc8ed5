package org.packgate.configuration;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.packgate.api.settings.Folders;
import org.packgate.api.settings.Overlay;

/**
 * Watches the folder in a gateway. Without a data folder, as in a check, it only answers. The
 * launcher asks in the JDK's own types, because it outlives every version of the API.
 */
@Component(
    immediate = true,
    service = Function.class,
    property = "packgate.configuration=true",
    configurationPolicy = ConfigurationPolicy.IGNORE)
public final class LiveSettings implements Function<Map<String, Object>, List<String>> {
  private final BundleContext context;
  private final @Nullable Watcher watcher;

  @Activate
  public LiveSettings(BundleContext context, @Reference ConfigurationAdmin admin)
      throws IOException, InterruptedException {
    this.context = context;
    if (context.getProperty(Folders.DATA_PROPERTY) == null) {
      watcher = null;
    } else {
      watcher = new Watcher(context, new AdminDelivery(admin), Folders.from(context::getProperty));
      watcher.start();
    }
  }

  /**
   * Returns the errors after a {@code reload}, or those that an {@code audit} finds with another
   * overlay.
   */
  @Override
  public List<String> apply(Map<String, Object> request) {
    if ("audit".equals(request.get("do"))) {
      ConfigFolder folder =
          new ConfigFolder(
              Path.of(context.getProperty(Folders.CONFIG_PROPERTY)),
              new Overlay(Path.of(String.valueOf(request.get("overlay")))));
      return Review.audit(
              folder, InstalledBundles.catalog(context), new Environment(System::getenv))
          .errors();
    }
    if (!"reload".equals(request.get("do")) || watcher == null) {
      throw new IllegalStateException("the configuration cannot " + request.get("do") + " here");
    }
    try {
      return watcher.reload();
    } catch (IOException e) {
      throw new IllegalStateException(e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the configuration's reload was interrupted", e);
    }
  }

  @Deactivate
  void deactivate() throws InterruptedException, IOException {
    if (watcher != null) {
      watcher.stop();
    }
  }
}
