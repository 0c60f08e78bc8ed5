package org.packgate.core;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.replay.Replayer;
import org.packgate.api.stage.StageProvider;
import org.packgate.core.pipeline.DeskRun;
import org.packgate.core.pipeline.Offer;

/** Runs logs through the installed stages for {@code packgate replay}. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class DeskReplayer implements Replayer {
  private final List<Offer> offers;

  @Activate
  public DeskReplayer(
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<StageProvider> providers) {
    offers = providers.stream().map(Offer::of).toList();
  }

  @Override
  public List<String> methods() {
    return offers.stream()
        .filter(offer -> offer.name().equals(StageProvider.ESTIMATION))
        .map(Offer::method)
        .sorted()
        .distinct()
        .toList();
  }

  @Override
  public String defaultMethod() {
    return MethodChoice.DEFAULT;
  }

  @Override
  public Run open(
      Pack pack, String method, @Nullable ChargeEstimate start, Consumer<String> warnings) {
    return new DeskRun(offers, pack, method, start, warnings);
  }
}
