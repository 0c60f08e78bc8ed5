package org.packgate.core.pipeline;

import org.packgate.api.sample.Sample;
import org.packgate.api.source.Playback;
import org.packgate.api.source.PlaybackProvider;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.StateWriter;

/** A playback of one ampere out, a sample a second. */
record Drive(int samples, double speed) implements PlaybackProvider {
  static Sample at(int second) {
    return Sample.at(second).currentAmps(-1).build();
  }

  @Override
  public String name() {
    return "drive";
  }

  @Override
  public Playback start(StageContext context) {
    return new Playback() {
      private int next = context.saved("drive").map(state -> state.read(1).getInt()).orElse(0);

      @Override
      public Sample next() {
        return next < samples ? at(next++) : null;
      }

      @Override
      public double speed() {
        return speed;
      }

      @Override
      public State save() {
        return new StateWriter().putInt(next).toState("drive", 1);
      }
    };
  }
}
