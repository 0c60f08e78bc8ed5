package org.packgate.core.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;
import org.packgate.api.state.State;
import org.packgate.api.state.StateWriter;

/** A stage that counts charge from full in a 1 Ah cell, and misbehaves when told to. */
final class Counter implements StageProvider {
  final List<Sample> seen = new CopyOnWriteArrayList<>();
  volatile Consumer<Sample> mischief = sample -> {};
  int version = 1;
  double gain = 1;
  String method = "count";
  private final String name;
  private final Phase phase;

  Counter(String name, Phase phase) {
    this.name = name;
    this.phase = phase;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public Phase phase() {
    return phase;
  }

  @Override
  public Stage start(StageContext context) {
    double handed =
        Optional.ofNullable(context.latest(ChargeEstimate.class))
            .map(ChargeEstimate::soc)
            .orElse(1.0);
    return new Stage() {
      private double soc =
          context.saved(method).map(state -> state.read(version).getDouble()).orElse(handed);

      @Override
      public void accept(Sample sample) {
        mischief.accept(sample);
        soc += gain * sample.currentAmps() * sample.intervalSeconds() / 3600;
        if (name.equals(ESTIMATION)) {
          context.publish(ChargeEstimate.around(soc, 0.01));
        }
        seen.add(sample);
      }

      @Override
      public State save() {
        return new StateWriter().putDouble(soc).toState(method, version);
      }
    };
  }
}
