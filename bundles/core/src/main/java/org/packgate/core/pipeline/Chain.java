package org.packgate.core.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.Stage;
import org.packgate.core.checkpoint.Saved;

/** Stages in their order. It has no thread or clock: a lane drives it, or a replay. */
final class Chain {
  private static final double FIRST_RETRY_SECONDS = 60;
  private static final double LONGEST_RETRY_SECONDS = 3600;

  /** Rounding in the elapsed time is far below this. */
  private static final double MISSED_SECONDS = 1e-3;

  private final Commons commons;
  private volatile List<Link> links = List.of();

  /** A slot, with its place in the order and its retries. */
  private static final class Link {
    final Slot<Stage> slot;
    Phase phase = Phase.ESTIMATION;
    long sampleNumber = -1;
    double retryAtSeconds = Double.NaN;
    double retryAfterSeconds = FIRST_RETRY_SECONDS;

    Link(Slot<Stage> slot) {
      this.slot = slot;
    }
  }

  Chain(Commons commons) {
    this.commons = commons;
  }

  List<Slot<Stage>> slots() {
    return links.stream().map(link -> link.slot).toList();
  }

  /** Hands each place over to its wanted provider. Save first; a repeated call does no harm. */
  void arrange(Map<String, Offer> wanted, @Nullable Pack pack, Guard guard) {
    for (Link link : links) {
      Offer offer = wanted.get(link.slot.name());
      if (offer == null || !link.slot.holds(offer.provider(), pack)) {
        link.slot.vacate(guard);
      }
    }
    if (pack == null) {
      return;
    }
    wanted.values().forEach(this::place);
    for (Link link : links) {
      Offer offer = wanted.get(link.slot.name());
      if (offer != null && link.slot.provider() == null) {
        link.retryAtSeconds = Double.NaN;
        link.retryAfterSeconds = FIRST_RETRY_SECONDS;
        link.slot.let(offer.provider(), pack, offer.provider()::start, guard);
      }
    }
  }

  /** Whether {@link #arrange} would leave the stages of these phases as they are. */
  boolean holds(Map<String, Offer> wanted, @Nullable Pack pack, Predicate<Phase> phases) {
    List<Slot<Stage>> let =
        links.stream()
            .filter(link -> phases.test(link.phase) && link.slot.provider() != null)
            .map(link -> link.slot)
            .toList();
    List<Offer> offers =
        wanted.values().stream().filter(offer -> phases.test(offer.phase())).toList();
    return let.size() == offers.size()
        && offers.stream()
            .allMatch(offer -> let.stream().anyMatch(slot -> slot.holds(offer.provider(), pack)));
  }

  List<String> names(Predicate<Phase> phases) {
    return links.stream()
        .filter(link -> phases.test(link.phase))
        .map(link -> link.slot.name())
        .toList();
  }

  /** Passes a past sample to the stages of these phases, which are back at an earlier state. */
  void repeat(Sample read, Predicate<Phase> phases, Guard guard) {
    Sample sample = Sentinels.without(read);
    for (Link link : links) {
      if (phases.test(link.phase)) {
        feed(link.slot, sample, guard);
      }
    }
  }

  private void place(Offer offer) {
    List<Link> ordered = new ArrayList<>(links);
    Link link =
        ordered.stream()
            .filter(known -> known.slot.name().equals(offer.name()))
            .findAny()
            .orElse(null);
    if (link == null) {
      link = new Link(new Slot<>(offer.name(), commons));
      ordered.add(link);
    }
    link.phase = offer.phase();
    ordered.sort(
        Comparator.<Link, Phase>comparing(each -> each.phase)
            .thenComparing(each -> each.slot.name()));
    links = List.copyOf(ordered);
  }

  /**
   * Passes a sample to each stage that has not had it; after a hang, the same number comes again.
   *
   * @return whether a stage asked for a checkpoint
   */
  boolean accept(long sampleNumber, Sample read, Guard guard) {
    Sample sample = Sentinels.without(read);
    boolean saveWanted = false;
    for (Link link : links) {
      Slot<Stage> slot = link.slot;
      if (link.sampleNumber != sampleNumber) {
        link.sampleNumber = sampleNumber;
        if (slot.mayRetry()) {
          retryWhenDue(link, sample.elapsedSeconds(), guard);
        }
        feed(slot, sample, guard);
      }
      if (slot.isRunning()) {
        saveWanted |= slot.takeSaveWish();
      } else {
        commons.findings().withdrawAllOf(slot.name());
      }
    }
    return saveWanted;
  }

  private static void retryWhenDue(Link link, double nowSeconds, Guard guard) {
    if (Double.isNaN(link.retryAtSeconds)) {
      link.retryAtSeconds = nowSeconds + link.retryAfterSeconds;
      link.retryAfterSeconds = Math.min(2 * link.retryAfterSeconds, LONGEST_RETRY_SECONDS);
    } else if (nowSeconds >= link.retryAtSeconds) {
      link.retryAtSeconds = Double.NaN;
      link.slot.start(guard);
    }
  }

  private static void feed(Slot<Stage> slot, Sample sample, Guard guard) {
    // What a stage missed, set aside or in an overflow, reaches it as a gap.
    double since = sample.elapsedSeconds() - slot.seenSeconds();
    boolean missed = since - sample.intervalSeconds() - sample.gapSeconds() > MISSED_SECONDS;
    Sample seen = missed ? sample.timed(0, since, sample.elapsedSeconds()) : sample;
    slot.use(
        guard,
        stage -> {
          stage.accept(seen);
          return null;
        });
    slot.saw(sample);
  }

  void saveInto(Map<String, Saved> boundary, Guard guard) {
    for (Link link : links) {
      link.slot.saveInto(boundary, guard);
    }
  }
}
