package org.packgate.tests.exam;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;
import org.packgate.api.state.State;

/** The last stage, which notes the estimate that each sample got. */
final class Recorder implements StageProvider {
  final List<ChargeEstimate> estimates = Collections.synchronizedList(new ArrayList<>());

  @Override
  public String name() {
    return "recorder";
  }

  @Override
  public Phase phase() {
    return Phase.OUTPUT;
  }

  @Override
  public Stage start(StageContext context) {
    return new Stage() {
      @Override
      public void accept(Sample sample) {
        estimates.add(context.latest(ChargeEstimate.class));
      }

      @Override
      public State save() {
        return new State("recorder", 1, new byte[0]);
      }
    };
  }
}
