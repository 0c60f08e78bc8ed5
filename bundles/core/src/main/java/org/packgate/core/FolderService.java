package org.packgate.core;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.packgate.api.settings.Folders;

/** Offers the {@link Folders} as a service, in a gateway but not at a desk. */
@Component(immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE)
@Capability(
    namespace = "osgi.service",
    attribute = "objectClass:List<String>=org.packgate.api.settings.Folders")
public final class FolderService {
  private final @Nullable ServiceRegistration<Folders> registration;

  @Activate
  public FolderService(BundleContext context) {
    registration =
        context.getProperty(Folders.DATA_PROPERTY) == null
            ? null
            : context.registerService(Folders.class, Folders.from(context::getProperty), null);
  }

  @Deactivate
  void deactivate() {
    if (registration != null) {
      registration.unregister();
    }
  }
}
