package org.packgate.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.packgate.api.pack.Pack;
import org.packgate.api.settings.Settings;
import org.packgate.api.source.PlaybackProvider;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.StageProvider;
import org.packgate.core.pipeline.Offer;
import org.packgate.core.pipeline.Pipeline;
import org.packgate.core.pipeline.TrialOrder;
import org.packgate.core.pipeline.Wiring;

/** Collects the services that come and go, and tells the pipeline what it should be made of. */
final class Switchboard {
  private final Pipeline pipeline;
  private final Supplier<Bundle[]> bundles;
  private final Announcements announcements = new Announcements();
  private final List<Object> services = new ArrayList<>();
  private final List<Offer> offers = new ArrayList<>();
  private final Map<String, Phase> knownPhases = new HashMap<>();
  private final ReentrantLock lock = new ReentrantLock();
  private final List<Offer> shadows = new ArrayList<>();
  private TrialOrder trial;
  private boolean closed;

  Switchboard(Pipeline pipeline, Supplier<Bundle[]> bundles, TrialOrder trial) {
    this.trial = trial;
    this.pipeline = pipeline;
    this.bundles = bundles;
  }

  void add(Object service) {
    change(
        () -> {
          if (Announcements.isShadow(FrameworkUtil.getBundle(service.getClass()))) {
            if (service instanceof StageProvider provider
                && provider.name().equals(StageProvider.ESTIMATION)) {
              shadows.add(Offer.of(provider));
            }
          } else if (service instanceof StageProvider provider) {
            Offer offer = Offer.of(provider);
            offers.add(offer);
            knownPhases.put(offer.name(), offer.phase());
          } else {
            services.add(service);
          }
        });
  }

  @SuppressWarnings("ReferenceEquality") // Two equal settings are still two services.
  void remove(Object service) {
    change(
        () -> {
          offers.removeIf(offer -> offer.provider() == service);
          shadows.removeIf(offer -> offer.provider() == service);
          services.removeIf(known -> known == service);
        });
  }

  void order(TrialOrder.Step step) {
    change(() -> trial = trial.then(step));
  }

  void bundlesChanged() {
    change(() -> {});
  }

  /** Never waits, since the same thread must go on ticking for a hang to be noticed. */
  void tick(Executor elsewhere) {
    if (lock.tryLock()) {
      try {
        if (announcements.tick()) {
          elsewhere.execute(this::bundlesChanged);
        }
      } finally {
        lock.unlock();
      }
    }
  }

  void close() {
    change(() -> closed = true);
  }

  private void change(Runnable change) {
    lock.lock();
    try {
      change.run();
      if (!closed) {
        announcements.scan(bundles.get());
        pipeline.rewire(wiring());
      }
    } finally {
      lock.unlock();
    }
  }

  private Wiring wiring() {
    Optional<Settings> settings = all(Settings.class).findAny();
    Optional<MethodChoice> choice = all(MethodChoice.class).findAny();
    String method = choice.map(MethodChoice::method).orElse("");
    Map<String, Phase> expected = new HashMap<>();
    for (String name :
        announcements.expected(pid -> settings.isPresent() && settings.get().isConfigured(pid))) {
      expected.put(name, knownPhases.getOrDefault(name, Phase.ESTIMATION));
    }
    return new Wiring(
        all(Pack.class).findAny().orElse(null),
        method,
        List.copyOf(offers),
        all(PlaybackProvider.class).toList(),
        expected,
        choice.isPresent() && (settings.isPresent() || !announcements.expectsSettings()),
        trial,
        // Of a bundle with several methods, the one in use is the one to compare.
        shadows.stream()
            .min(
                Comparator.comparing((Offer offer) -> !offer.method().equals(method))
                    .thenComparing(Offer::method))
            .orElse(null));
  }

  private <T> Stream<T> all(Class<T> kind) {
    return services.stream().filter(kind::isInstance).map(kind::cast);
  }
}
