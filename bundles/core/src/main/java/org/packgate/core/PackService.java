package org.packgate.core;

import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.Folders;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.profiles.Profiles;

/** Offers the configured {@link Pack} as a service. */
@Component(
    immediate = true,
    configurationPid = PackService.PID,
    configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = PackService.Config.class)
public final class PackService {
  static final String PID = "packgate.pack";

  private static final Logger LOG = System.getLogger("packgate.core");

  @ObjectClassDefinition(name = "Pack", description = "The battery pack that the gateway watches.")
  @interface Config {
    @AttributeDefinition(
        description =
            "Names the vehicle in topics and records: up to 64 characters, with no / + # or control character.")
    String id();

    @AttributeDefinition(description = "A shipped cell profile's name, or a profile's path.")
    String cell();

    @AttributeDefinition(
        required = false,
        min = "0.001",
        max = "10000",
        description = "One cell's capacity when new, in ampere-hours. The profile's if left out.")
    double capacity();

    @AttributeDefinition(
        required = false,
        min = "1",
        max = "1000",
        description = "Cells in series.")
    int series() default 1;

    @AttributeDefinition(
        required = false,
        min = "1",
        max = "1000",
        description = "Cells in parallel.")
    int parallel() default 1;
  }

  private final ServiceRegistration<Pack> registration;

  @Activate
  public PackService(BundleContext context, Config config, @Reference Folders folders)
      throws IOException {
    CellProfile profile =
        new KeptProfile(folders, message -> LOG.log(Level.WARNING, message)).load(config.cell());
    CellProfile cell = config.capacity() > 0 ? profile.withCapacity(config.capacity()) : profile;
    registration =
        context.registerService(
            Pack.class, new Pack(config.id(), cell, config.series(), config.parallel()), null);
  }

  @Deactivate
  void deactivate() {
    registration.unregister();
  }

  /** Refuses an id that would change a topic's meaning, and a profile that does not load. */
  @ChecksSettings(pid = PID)
  public static final class Check implements SettingsCheck {
    private static final Pattern ID = Pattern.compile("[^/+#\\p{C}]{1,64}");

    @Override
    public Map<String, String> problems(Proposal proposal) {
      Map<String, String> problems = new TreeMap<>();
      if (!ID.matcher(proposal.get("id")).matches()) {
        problems.put(
            "id",
            "cannot be part of a topic; use 1 to 64 characters, with no / + # or control character");
      }
      try {
        Profiles.load(proposal.get("cell"), proposal::configured);
      } catch (IOException e) {
        problems.put("cell", "cannot be used: " + e.getMessage());
      }
      return problems;
    }
  }
}
