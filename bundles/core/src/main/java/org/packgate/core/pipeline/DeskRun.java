package org.packgate.core.pipeline;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.replay.Replayer;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageProvider;
import org.packgate.core.checkpoint.StateStore;
import org.packgate.core.status.Warnings;
import org.packgate.lib.time.Timeline;

/** One log through the vehicle's own chain of stages, on the caller's thread and with no disk. */
public final class DeskRun implements Replayer.Run {
  private static final int MOST_TOLD = 50;

  private final Commons commons;
  private final Chain chain;
  private final List<Slot<Stage>> slots;
  private final Timeline timeline = new Timeline();
  private final Guard guard = Guard.unwatched();
  private long samples;

  public DeskRun(
      List<Offer> offers,
      Pack pack,
      String method,
      @Nullable ChargeEstimate start,
      Consumer<String> warnings) {
    // A problem that comes and goes is told once a run, whatever its figures.
    Set<String> told = new HashSet<>();
    commons =
        new Commons(
            new StateStore(),
            new Findings(),
            new Warnings(
                message -> {
                  if (told.size() < MOST_TOLD && told.add(message.replaceAll("[-\\d.]+", ""))) {
                    warnings.accept(message);
                  }
                }));
    if (start != null) {
      commons.findings().publish(StageProvider.ESTIMATION, start);
    }
    Map<String, Offer> chosen = Offer.choose(offers, method, phase -> phase != Phase.OUTPUT);
    if (!chosen.containsKey(StageProvider.ESTIMATION)) {
      throw new IllegalArgumentException("no bundle offers the method " + method);
    }
    chain = new Chain(commons);
    chain.arrange(chosen, pack, guard);
    slots = chain.slots();
    requireAllRunning();
  }

  @Override
  public Sample accept(Sample raw) {
    Sample sample = timeline.placeRecorded(raw);
    chain.accept(samples++, sample, guard);
    requireAllRunning();
    return sample;
  }

  @Override
  public <T extends Record> @Nullable T latest(Class<T> kind) {
    return commons.findings().latest(kind);
  }

  @Override
  public void close() {
    chain.arrange(Map.of(), null, guard);
  }

  private void requireAllRunning() {
    for (Slot<Stage> slot : slots) {
      if (!slot.isRunning()) {
        throw new IllegalStateException(slot.name() + " " + slot.failure());
      }
    }
  }
}
