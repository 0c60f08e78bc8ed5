package org.packgate.core;

import java.util.Locale;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.text.Spelling;

/** The configured way of estimating the state of charge. */
@Component(service = MethodChoice.class, configurationPid = MethodChoice.PID)
@Designate(ocd = MethodChoice.Config.class)
public final class MethodChoice {
  static final String PID = "packgate.estimation";
  static final String DEFAULT = "fused";

  @ObjectClassDefinition(
      name = "Estimation",
      description = "Chooses how the state of charge is estimated.")
  @interface Config {
    @AttributeDefinition(
        required = false,
        description =
            "The method, by the name that its bundle gives it. On a switch, the new one takes over the present state of charge.")
    String method() default DEFAULT;
  }

  private final String method;

  @Activate
  public MethodChoice(Config config) {
    method = config.method().toLowerCase(Locale.ROOT);
  }

  String method() {
    return method;
  }

  /** Refuses a method that no installed bundle has. */
  @ChecksSettings(pid = PID)
  public static final class Check implements SettingsCheck {
    @Override
    public Map<String, String> problems(Proposal proposal) {
      String method = proposal.get("method").toLowerCase(Locale.ROOT);
      return proposal.methods().contains(method)
          ? Map.of()
          : Map.of(
              "method", "is not an installed method; " + Spelling.hint(method, proposal.methods()));
    }
  }
}
