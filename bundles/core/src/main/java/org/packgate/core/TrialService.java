package org.packgate.core;

import java.util.Locale;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.packgate.core.pipeline.TrialOrder;

/**
 * Takes the launcher's word for each step of an update, and returns once the pipeline has followed.
 */
@Component(
    service = Consumer.class,
    property = "packgate.trial=true",
    configurationPolicy = ConfigurationPolicy.IGNORE,
    immediate = true)
public final class TrialService implements Consumer<String> {
  private final Gateway gateway;

  @Activate
  public TrialService(@Reference Gateway gateway) {
    this.gateway = gateway;
  }

  @Override
  public void accept(String step) {
    gateway.switchboard().order(TrialOrder.Step.valueOf(step.toUpperCase(Locale.ROOT)));
  }
}
