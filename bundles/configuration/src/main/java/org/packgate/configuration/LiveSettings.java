package org.packgate.configuration;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.packgate.api.settings.Folders;

/** Watches the folder in a gateway. Without a data folder, as in a check, it does nothing. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class LiveSettings {
  private final @Nullable Watcher watcher;

  @Activate
  public LiveSettings(BundleContext context, @Reference ConfigurationAdmin admin)
      throws IOException, InterruptedException {
    if (context.getProperty(Folders.DATA_PROPERTY) == null) {
      watcher = null;
    } else {
      watcher = new Watcher(context, new AdminDelivery(admin), Folders.from(context::getProperty));
      watcher.start();
    }
  }

  @Deactivate
  void deactivate() throws InterruptedException {
    if (watcher != null) {
      watcher.stop();
    }
  }
}
