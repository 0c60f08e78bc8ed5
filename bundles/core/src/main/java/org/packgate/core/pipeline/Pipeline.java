package org.packgate.core.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;
import org.packgate.core.checkpoint.CheckpointFile;
import org.packgate.core.status.Warnings;

/** Takes samples through the stages, and keeps their state across swaps and restarts. */
public final class Pipeline implements AutoCloseable {
  private static final long FIRST_SAMPLE_NANOS = TimeUnit.SECONDS.toNanos(60);

  private final long startNanos;
  private final Commons commons;
  private final CheckpointFile checkpoints;
  private final LongSupplier nanoClock;
  private final MonitoringWork monitoringWork;
  private final MainWork mainWork;
  private final Lane monitoring;
  private final Lane main;
  private final Object intakeOrder = new Object();
  private volatile Wiring wiring = Wiring.EMPTY;
  private volatile boolean monitored;
  private volatile long tickNanos;

  public Pipeline(Path dataFolder, Warnings warnings, LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
    startNanos = nanoClock.getAsLong();
    tickNanos = startNanos;
    checkpoints = new CheckpointFile(dataFolder, warnings);
    commons = new Commons(checkpoints.store(), new Findings(), warnings);
    monitoringWork = new MonitoringWork(commons, checkpoints::writeSoon);
    monitoring = new Lane("packgate-monitoring", MonitoringWork.PHASES, monitoringWork);
    mainWork = new MainWork(commons, nanoClock, this::monitorPulled, checkpoints::writeSoon);
    main = new Lane("packgate-pipeline", MainWork.PHASES, mainWork);
    monitoring.start();
    main.start();
  }

  /** Returns when the change is made, at a sample boundary. One thread may call it at a time. */
  public void rewire(Wiring next) {
    wiring = next;
    monitored =
        next.expected().containsValue(Phase.MONITORING)
            || next.offers().stream().anyMatch(offer -> offer.phase() == Phase.MONITORING);
    // The main lane feeds the other, so it stops first and starts last.
    boolean halting = !next.missing(phase -> true).isEmpty();
    (halting ? main : monitoring).rewire(next);
    (halting ? monitoring : main).rewire(next);
  }

  /** Takes a live sample without waiting. */
  public void submit(Sample raw) {
    if (!wiring.playbacks().isEmpty()) {
      commons
          .warnings()
          .raise("live", "live samples are ignored while a log or the simulator is configured");
      return;
    }
    commons.warnings().clear("live");
    synchronized (intakeOrder) {
      Sample sample = mainWork.timeline().placeLive(raw);
      if (monitored) {
        monitoring.offer(sample);
      }
      main.offer(sample);
    }
  }

  /** Call once a second. Patience and hangs are counted in ticks, which no clock step disturbs. */
  public void tick() {
    monitoring.tick();
    main.tick();
    tickNanos = nanoClock.getAsLong();
  }

  /** For how long a lane or the ticker has not turned. A lane with nothing to do is not stalled. */
  public long stalledSeconds() {
    return Math.max(
        TimeUnit.NANOSECONDS.toSeconds(nanoClock.getAsLong() - tickNanos),
        Math.max(main.stalledTicks(), monitoring.stalledTicks()));
  }

  public PipelineView view() {
    Wiring now = wiring;
    MainWork.Latest latest = mainWork.latest();
    List<PipelineView.Place> stages =
        Stream.concat(monitoringWork.chain().slots().stream(), mainWork.chain().slots().stream())
            .map(slot -> place(slot, false))
            .flatMap(Optional::stream)
            .toList();
    Player player = mainWork.player();
    return new PipelineView(
        now.pack(),
        now.method(),
        main.processed(),
        main.queued(),
        main.dropped() + monitoring.dropped(),
        latest == null ? null : latest.sample(),
        latest == null ? Double.NaN : (nanoClock.getAsLong() - latest.atNanos()) / 1e9,
        now.missing(phase -> true),
        stages,
        Optional.ofNullable(player.slot())
            .flatMap(slot -> place(slot, player.isFinished()))
            .orElse(null),
        latest == null ? nanoClock.getAsLong() - startNanos < FIRST_SAMPLE_NANOS : latest.inUse(),
        mainWork.vitals(),
        mainWork.differences());
  }

  public <T extends Record> @Nullable T latest(Class<T> kind) {
    return commons.findings().latest(kind);
  }

  @Override
  public void close() {
    main.stop();
    monitoring.stop();
    checkpoints.close();
  }

  private void monitorPulled(Sample sample) {
    if (monitored) {
      monitoring.put(sample);
    }
  }

  private static Optional<PipelineView.Place> place(Slot<?> slot, boolean finished) {
    return Optional.ofNullable(slot.provider())
        .map(
            provider ->
                new PipelineView.Place(slot.name(), provider.getClass(), slot.failure(), finished));
  }
}
