package org.packgate.lib.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;

/**
 * Stages in a row, sharing their findings as in the pipeline. It times samples from their clock.
 */
public final class Rig {
  /** A longer step is a gap. */
  private static final double LONGEST_INTERVAL_SECONDS = 600;

  private final Pack pack;
  private final List<Function<StageContext, Stage>> starters;
  private final List<Stage> stages = new ArrayList<>();
  private final Map<Class<?>, Record> findings = new HashMap<>();
  private final Map<String, String> warnings = new TreeMap<>();
  private double firstSeconds = Double.NaN;
  private double lastSeconds = Double.NaN;

  @SafeVarargs
  public Rig(Pack pack, Function<StageContext, Stage>... starters) {
    this.pack = pack;
    this.starters = List.of(starters);
    this.starters.forEach(starter -> stages.add(starter.apply(context(null))));
  }

  public void accept(Sample raw) {
    if (Double.isNaN(firstSeconds)) {
      firstSeconds = raw.timeSeconds();
      lastSeconds = firstSeconds;
    }
    double step = raw.timeSeconds() - lastSeconds;
    double gap = step > LONGEST_INTERVAL_SECONDS ? step : 0;
    lastSeconds = raw.timeSeconds();
    Sample sample = raw.timed(step - gap, gap, lastSeconds - firstSeconds);
    stages.forEach(stage -> stage.accept(sample));
  }

  /** Hands each stage's state to a new one. As after a restart, only the charge is remembered. */
  public void restart() {
    List<State> states = stages.stream().map(Stage::save).toList();
    stages.forEach(Stage::close);
    findings.keySet().retainAll(Set.of(ChargeEstimate.class));
    warnings.clear();
    for (int i = 0; i < stages.size(); i++) {
      stages.set(i, starters.get(i).apply(context(states.get(i))));
    }
  }

  /** Stands in for a stage that is not in the rig. */
  public void publish(Record finding) {
    findings.put(finding.getClass(), finding);
  }

  public <T extends Record> @Nullable T latest(Class<T> kind) {
    return kind.cast(findings.get(kind));
  }

  /** The warnings that stand now. */
  public List<String> warnings() {
    return List.copyOf(warnings.values());
  }

  /** A context for something started by hand, such as a playback. */
  public StageContext context(@Nullable State saved) {
    return new StageContext() {
      @Override
      public Pack pack() {
        return pack;
      }

      @Override
      public Optional<State> saved(String format) {
        return Optional.ofNullable(saved).filter(state -> state.format().equals(format));
      }

      @Override
      public <T extends Record> @Nullable T latest(Class<T> kind) {
        return Rig.this.latest(kind);
      }

      @Override
      public void publish(Record finding) {
        Rig.this.publish(finding);
      }

      @Override
      public void withdraw(Class<? extends Record> kind) {
        findings.remove(kind);
      }

      @Override
      public void warn(String topic, String message) {
        warnings.put(topic, message);
      }

      @Override
      public void clearWarning(String topic) {
        warnings.remove(topic);
      }

      @Override
      public void saveSoon() {}
    };
  }
}
