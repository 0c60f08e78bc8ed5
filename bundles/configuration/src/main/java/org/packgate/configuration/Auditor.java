package org.packgate.configuration;

import java.nio.file.Path;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.packgate.api.settings.SettingsAudit;

/** The service behind {@code packgate check}. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class Auditor implements SettingsAudit {
  private final BundleContext context;

  @Activate
  public Auditor(BundleContext context) {
    this.context = context;
  }

  @Override
  public Report audit(Path configFolder) {
    return Review.audit(
        new ConfigFolder(configFolder),
        InstalledBundles.catalog(context),
        new Environment(System::getenv));
  }
}
