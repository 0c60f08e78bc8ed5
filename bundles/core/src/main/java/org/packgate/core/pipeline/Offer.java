package org.packgate.core.pipeline;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.StageProvider;

/**
 * A provider with what it says of itself, asked once so that the pipeline never waits to hear it.
 */
public record Offer(String name, String method, Phase phase, StageProvider provider) {
  public static Offer of(StageProvider provider) {
    return new Offer(provider.name(), provider.method(), provider.phase(), provider);
  }

  /** One offer for each place: the chosen method's for estimation, and else the earliest. */
  static Map<String, Offer> choose(List<Offer> offers, String method, Predicate<Phase> phases) {
    Map<String, Offer> chosen = new TreeMap<>();
    for (Offer offer : offers) {
      boolean competes = offer.name().equals(StageProvider.ESTIMATION);
      if (phases.test(offer.phase()) && (!competes || offer.method().equals(method))) {
        chosen.putIfAbsent(offer.name(), offer);
      }
    }
    return chosen;
  }
}
