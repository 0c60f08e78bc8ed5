package org.packgate.estimation.counting;

import java.util.function.BiFunction;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.ProvidesStage;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;

/**
 * Offers one counting method. Declarative Services needs a class for each, and they differ only in
 * name.
 */
public abstract class MethodProvider implements StageProvider {
  private final String method;
  private final Tuning tuning;
  private final BiFunction<StageContext, Tuning, Method> maker;

  private MethodProvider(
      String method, CountingConfig config, BiFunction<StageContext, Tuning, Method> maker) {
    this.method = method;
    this.maker = maker;
    tuning = Tuning.of(config);
  }

  @Override
  public String name() {
    return ESTIMATION;
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public Phase phase() {
    return Phase.ESTIMATION;
  }

  @Override
  public Stage start(StageContext context) {
    return new EstimationStage(context, method, tuning, maker.apply(context, tuning));
  }

  @Component(service = StageProvider.class, configurationPid = CountingConfig.PID)
  @Designate(ocd = CountingConfig.class)
  @ProvidesStage(name = StageProvider.ESTIMATION, method = Counting.NAME)
  public static final class OfCounting extends MethodProvider {
    @Activate
    public OfCounting(CountingConfig config) {
      super(Counting.NAME, config, (context, tuning) -> new Counting());
    }
  }

  @Component(service = StageProvider.class, configurationPid = CountingConfig.PID)
  @ProvidesStage(name = StageProvider.ESTIMATION, method = AmpereHour.NAME)
  public static final class OfAmpereHour extends MethodProvider {
    @Activate
    public OfAmpereHour(CountingConfig config) {
      super(
          AmpereHour.NAME,
          config,
          (context, tuning) -> new AmpereHour(context.pack().cell().counting()));
    }
  }

  @Component(service = StageProvider.class, configurationPid = CountingConfig.PID)
  @ProvidesStage(name = StageProvider.ESTIMATION, method = OcvReset.NAME)
  public static final class OfOcvReset extends MethodProvider {
    @Activate
    public OfOcvReset(CountingConfig config) {
      super(
          OcvReset.NAME, config, (context, tuning) -> new OcvReset(context.pack().cell(), tuning));
    }
  }

  @Component(service = StageProvider.class, configurationPid = CountingConfig.PID)
  @ProvidesStage(name = StageProvider.ESTIMATION, method = Lattice.NAME)
  public static final class OfLattice extends MethodProvider {
    @Activate
    public OfLattice(CountingConfig config) {
      super(Lattice.NAME, config, Lattice::new);
    }
  }

  @Component(service = StageProvider.class, configurationPid = CountingConfig.PID)
  @ProvidesStage(name = StageProvider.ESTIMATION, method = Piecewise.NAME)
  public static final class OfPiecewise extends MethodProvider {
    @Activate
    public OfPiecewise(CountingConfig config) {
      super(
          Piecewise.NAME,
          config,
          (context, tuning) -> new Piecewise(context.pack().cell(), tuning));
    }
  }
}
