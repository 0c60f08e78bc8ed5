package org.packgate.core;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;
import org.packgate.api.settings.Folders;
import org.packgate.api.settings.Settings;
import org.packgate.api.source.Feed;
import org.packgate.api.source.FeedState;
import org.packgate.api.source.Intake;
import org.packgate.api.source.PlaybackProvider;
import org.packgate.api.source.Reading;
import org.packgate.api.stage.StageProvider;
import org.packgate.core.intake.Combiner;
import org.packgate.core.pipeline.Pipeline;
import org.packgate.core.pipeline.TrialOrder;
import org.packgate.core.status.Warnings;
import org.packgate.lib.time.WallClock;

/** Runs the pipeline on the services of the other bundles. */
@Component(
    immediate = true,
    service = {Intake.class, Gateway.class},
    configurationPolicy = ConfigurationPolicy.IGNORE)
public final class Gateway implements Intake {
  private static final Logger LOG = System.getLogger("packgate.core");

  private final BundleContext context;
  private final Warnings warnings = new Warnings(message -> LOG.log(Level.WARNING, message));
  private final Pipeline pipeline;
  private final Switchboard switchboard;
  private final Combiner combiner;
  private final SynchronousBundleListener listener = this::bundleChanged;
  private final Thread ticker = new Thread(this::tick, "packgate-ticker");

  /** The folders are absent at a desk, where nothing is stored and this component stays off. */
  @Activate
  public Gateway(BundleContext context, @Reference Folders folders) {
    this.context = context;
    pipeline = new Pipeline(folders.data(), warnings, System::nanoTime);
    combiner = new Combiner(this::nowSeconds, WallClock::unixSeconds, pipeline::submit, warnings);
    switchboard =
        new Switchboard(
            pipeline,
            context::getBundles,
            Boolean.parseBoolean(context.getProperty("packgate.trial"))
                ? TrialOrder.NONE.then(TrialOrder.Step.BEGIN).then(TrialOrder.Step.RESUME)
                : TrialOrder.NONE);
    context.addBundleListener(listener);
    ticker.setDaemon(true);
    ticker.start();
  }

  @Deactivate
  void deactivate() {
    context.removeBundleListener(listener);
    switchboard.close();
    pipeline.close();
    ticker.interrupt();
  }

  @Override
  public double nowSeconds() {
    return System.nanoTime() / 1e9;
  }

  @Override
  public void submit(Sample sample) {
    pipeline.submit(sample);
  }

  @Override
  public Feed open(String name, int priority, Set<Reading> provides) {
    return combiner.open(name, priority, provides);
  }

  @Override
  public List<FeedState> feeds() {
    return combiner.feeds();
  }

  long bridged() {
    return combiner.bridged();
  }

  Pipeline pipeline() {
    return pipeline;
  }

  Switchboard switchboard() {
    return switchboard;
  }

  Warnings warnings() {
    return warnings;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addStage(StageProvider service) {
    switchboard.add(service);
  }

  void removeStage(StageProvider service) {
    switchboard.remove(service);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addPlayback(PlaybackProvider service) {
    switchboard.add(service);
  }

  void removePlayback(PlaybackProvider service) {
    switchboard.remove(service);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addPack(Pack service) {
    switchboard.add(service);
  }

  void removePack(Pack service) {
    switchboard.remove(service);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addChoice(MethodChoice service) {
    switchboard.add(service);
  }

  void removeChoice(MethodChoice service) {
    switchboard.remove(service);
  }

  /** Named to be bound last: it lets the samples go. */
  @Reference(
      name = "zSettings",
      cardinality = ReferenceCardinality.MULTIPLE,
      policy = ReferencePolicy.DYNAMIC)
  void addSettings(Settings service) {
    switchboard.add(service);
  }

  void removeSettings(Settings service) {
    switchboard.remove(service);
  }

  private void bundleChanged(BundleEvent event) {
    if ((event.getType() & (BundleEvent.INSTALLED | BundleEvent.UPDATED | BundleEvent.UNINSTALLED))
        != 0) {
      switchboard.bundlesChanged();
    }
  }

  private void tick() {
    try {
      while (true) {
        TimeUnit.SECONDS.sleep(1);
        pipeline.tick();
        switchboard.tick(task -> new Thread(task, "packgate-rewire").start());
      }
    } catch (InterruptedException expected) {
      // The component has stopped.
    }
  }
}
