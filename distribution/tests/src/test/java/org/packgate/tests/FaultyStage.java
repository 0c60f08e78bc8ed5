package org.packgate.tests;

import java.util.Map;
import java.util.concurrent.Semaphore;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;
import org.packgate.api.state.State;
import org.packgate.api.state.StateWriter;

/** The component that {@link Jars} puts in a bundle. Its faults begin at the third sample. */
public final class FaultyStage implements StageProvider {
  public enum Fault {
    /** Leaves the estimate as it found it. */
    NONE,
    THROWS_ON_ACTIVATION,
    HANGS_ON_ACTIVATION,
    HANGS_IN_STAGE,
    GIVES_NAN,
    /** Moves the state of charge by half. */
    JUMPS,
    /** Takes the estimate back. */
    FORGETS
  }

  private final String name;
  private final String method;
  private final Fault fault;

  public FaultyStage(Map<String, Object> properties) {
    name = (String) properties.get("name");
    method = (String) properties.getOrDefault("method", "");
    fault = Fault.valueOf((String) properties.get("fault"));
    if (fault == Fault.THROWS_ON_ACTIVATION) {
      throw new IllegalStateException("this bundle was made to fail");
    }
    if (fault == Fault.HANGS_ON_ACTIVATION) {
      hang();
    }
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
    return name.equals(ESTIMATION) ? Phase.ESTIMATION : Phase.OUTPUT;
  }

  @Override
  public Stage start(StageContext context) {
    ChargeEstimate found = context.latest(ChargeEstimate.class);
    double soc = found == null ? 0.5 : found.soc();
    if (name.equals(ESTIMATION)) {
      context.publish(ChargeEstimate.around(soc, 0.01));
    }
    return new Stage() {
      private int samples;

      @Override
      public void accept(Sample sample) {
        if (++samples != 3) {
          return;
        }
        if (fault == Fault.HANGS_IN_STAGE) {
          hang();
        } else if (fault == Fault.GIVES_NAN) {
          context.publish(ChargeEstimate.around(Double.NaN, 0.01));
        } else if (fault == Fault.JUMPS) {
          context.publish(ChargeEstimate.around((soc + 0.5) % 1, 0.01));
        } else if (fault == Fault.FORGETS) {
          context.withdraw(ChargeEstimate.class);
        }
      }

      @Override
      public State save() {
        return new StateWriter().toState("faulty", 1);
      }
    };
  }

  /** Deaf to interrupts, as a busy loop would be. */
  private static void hang() {
    new Semaphore(0).acquireUninterruptibly();
  }
}
