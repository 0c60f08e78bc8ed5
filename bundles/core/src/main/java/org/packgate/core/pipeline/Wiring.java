package org.packgate.core.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.packgate.api.pack.Pack;
import org.packgate.api.source.PlaybackProvider;
import org.packgate.api.stage.Phase;

/**
 * What the pipeline should be made of now.
 *
 * @param expected the places that samples wait for while they have no provider
 * @param settled whether the configuration is all in
 */
public record Wiring(
    @Nullable Pack pack,
    String method,
    List<Offer> offers,
    List<PlaybackProvider> playbacks,
    Map<String, Phase> expected,
    boolean settled,
    TrialOrder trial,
    @Nullable Offer shadow) {
  /** With no update on trial. */
  Wiring(
      @Nullable Pack pack,
      String method,
      List<Offer> offers,
      List<PlaybackProvider> playbacks,
      Map<String, Phase> expected,
      boolean settled) {
    this(pack, method, offers, playbacks, expected, settled, TrialOrder.NONE, null);
  }

  static final Wiring EMPTY = new Wiring(null, "", List.of(), List.of(), Map.of(), false);

  /** What samples would wait for, in these phases. */
  List<String> missing(Predicate<Phase> phases) {
    List<String> missing = new ArrayList<>();
    if (!settled) {
      missing.add("configuration");
    }
    if (trial.holdsSamples() && phases.test(Phase.ESTIMATION)) {
      missing.add("update");
    }
    if (pack == null) {
      missing.add("pack");
    }
    Set<String> offered = Offer.choose(offers, method, phase -> true).keySet();
    new TreeMap<>(expected)
        .forEach(
            (name, phase) -> {
              if (phases.test(phase) && !offered.contains(name)) {
                missing.add(name);
              }
            });
    return missing;
  }
}
