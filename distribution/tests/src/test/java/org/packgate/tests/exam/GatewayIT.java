package org.packgate.tests.exam;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.osgi.framework.Bundle;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.wiring.BundleWiring;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.replay.Replayer;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Intake;
import org.packgate.api.stage.StageProvider;
import org.packgate.tests.DriveLog;

@RunWith(PaxExam.class)
public class GatewayIT extends InFelix {
  private static final int SWAPS = 100;
  private static final int SAMPLES_A_SWAP = 20;

  private final Recorder recorder = new Recorder();

  @Configuration
  public Option[] felix() throws IOException {
    return Provisioning.options();
  }

  static Sample sample(int second) {
    return Sample.at(second)
        .voltageVolts(4.05 - second * 2.5e-4 + 0.04 * DriveLog.amps(second))
        .currentAmps(DriveLog.amps(second))
        .temperatureCelsius(25)
        .build();
  }

  private void configurePack(String... more) throws IOException {
    configure("packgate.pack.cfg", "id = car", "cell = generic-nca", String.join("\n", more));
  }

  private void startStandardWithRecorder() throws Exception {
    configurePack();
    context.registerService(StageProvider.class, recorder, null);
    start(install("standard"));
    until("the stages", () -> List.of().equals(status().get("waiting_for")));
  }

  private void drive(int from, int to) throws Exception {
    Intake intake = service(Intake.class);
    IntStream.range(from, to).mapToObj(GatewayIT::sample).forEach(intake::submit);
    until("sample " + to, () -> recorder.estimates.size() == to);
  }

  static List<ChargeEstimate> undisturbed(InFelix felix, int samples) throws Exception {
    Replayer replayer = felix.service(Replayer.class);
    List<ChargeEstimate> estimates = new ArrayList<>();
    try (Replayer.Run run =
        replayer.open(felix.service(Pack.class), replayer.defaultMethod(), null, warning -> {})) {
      for (int second = 0; second < samples; second++) {
        run.accept(sample(second));
        estimates.add(Objects.requireNonNull(run.latest(ChargeEstimate.class)));
      }
    }
    return estimates;
  }

  @Test
  public void everyFeatureStarts() throws Exception {
    assertTrue(features().length > 1);
    for (String feature : features()) {
      List<Bundle> bundles = install(feature);
      start(bundles);
      until(feature, () -> !status().isEmpty());
      assertEquals(feature, List.of(), status().get("failures"));
      bundles.forEach(bundle -> assertEquals(bundle.toString(), Bundle.ACTIVE, bundle.getState()));
      uninstall(bundles);
    }
  }

  @Test
  public void bundlesStartInAnyOrderAndALogLosesNothing() throws Exception {
    int rows = 300;
    configurePack();
    configure(
        "log.csv",
        Stream.concat(
                Stream.of("Test Time / s,Voltage / V,Current / A,Surface Temperature / degC"),
                IntStream.range(0, rows)
                    .mapToObj(GatewayIT::sample)
                    .map(
                        row ->
                            row.timeSeconds()
                                + ","
                                + row.voltageVolts()
                                + ","
                                + row.currentAmps()
                                + ",25"))
            .toArray(String[]::new));
    configure("packgate.acquisition.replay.cfg", "file = log.csv", "speed = 0");
    context.registerService(StageProvider.class, recorder, null);
    for (int seed = 0; seed < 12; seed++) {
      recorder.estimates.clear();
      List<Bundle> bundles = install("standard");
      Collections.shuffle(bundles, new Random(seed));
      start(bundles);
      until("the log in order " + bundles, () -> recorder.estimates.size() == rows);
      assertEquals(bundles.toString(), undisturbed(this, rows), recorder.estimates);
      uninstall(bundles);
    }
  }

  @Test
  public void configurationChangeArrivesAndKeepsTheCharge() throws Exception {
    startStandardWithRecorder();
    drive(0, 600);
    configure("packgate.estimation.cfg", "method = counting   # for a while");
    until("the method", () -> "counting".equals(status().get("method")));
    configurePack("capacity = 6");
    until(
        "the capacity",
        () ->
            context.getServiceReference(Pack.class) != null
                && service(Pack.class).ratedAmpHours() == 6);
    drive(600, 1200);
    assertEquals(recorder.estimates.get(599).soc(), recorder.estimates.get(600).soc(), 0.001);
    assertEquals(
        600 * 3 / 3600.0 / 6,
        recorder.estimates.get(599).soc() - recorder.estimates.get(1199).soc(),
        0.005);

    configurePack("capacity = six");
    until(
        "the complaint", () -> status().get("warnings").toString().contains("packgate.pack.cfg:3"));
    assertEquals(6, service(Pack.class).ratedAmpHours(), 0);
  }

  @Test
  public void eachMethodTakesOverThePresentChargeLive() throws Exception {
    startStandardWithRecorder();
    int second = 300;
    drive(0, second);
    for (String method : service(Replayer.class).methods()) {
      configure("packgate.estimation.cfg", "method = " + method);
      until(method, () -> method.equals(status().get("method")));
      drive(second, second + 60);
      assertEquals(
          method,
          recorder.estimates.get(second - 1).soc(),
          recorder.estimates.get(second).soc(),
          0.001);
      second += 60;
    }
  }

  @Test
  public void hundredSwapsLoseNothingChangeNothingAndLeakNothing() throws Exception {
    startStandardWithRecorder();
    drive(0, 1);
    ServiceReference<?> offer =
        context.getServiceReferences(StageProvider.class, null).stream()
            .filter(reference -> context.getService(reference).method().equals(methodInUse()))
            .findAny()
            .orElseThrow();
    Bundle estimator = offer.getBundle();
    Set<Bundle> disturbed = ConcurrentHashMap.newKeySet();
    context.addBundleListener(
        (SynchronousBundleListener) event -> disturbed.add(event.getBundle()));
    context.addServiceListener(
        event -> {
          if (event.getType() == ServiceEvent.UNREGISTERING) {
            disturbed.add(event.getServiceReference().getBundle());
          }
        });
    Intake intake = service(Intake.class);
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    for (int swap = 0; swap < SWAPS; swap++) {
      loaders.add(new WeakReference<>(estimator.adapt(BundleWiring.class).getClassLoader()));
      int first = 1 + swap * SAMPLES_A_SWAP;
      // Half race with the swap, and half come while the estimator is surely away.
      CompletableFuture<Void> racing =
          CompletableFuture.runAsync(
              () ->
                  IntStream.range(first, first + SAMPLES_A_SWAP / 2)
                      .mapToObj(GatewayIT::sample)
                      .forEach(intake::submit));
      estimator.stop();
      racing.join();
      IntStream.range(first + SAMPLES_A_SWAP / 2, first + SAMPLES_A_SWAP)
          .mapToObj(GatewayIT::sample)
          .forEach(intake::submit);
      estimator.update();
      estimator.start();
      assertNotEquals(
          loaders.get(swap).get(), estimator.adapt(BundleWiring.class).getClassLoader());
    }
    int samples = 1 + SWAPS * SAMPLES_A_SWAP;
    until("every sample", () -> recorder.estimates.size() == samples);
    assertEquals(Set.of(estimator), disturbed);
    assertEquals(undisturbed(this, samples), recorder.estimates);
    until(
        "the old class loaders to go",
        () -> {
          System.gc();
          return loaders.stream().allMatch(loader -> loader.get() == null);
        });
  }

  private Object methodInUse() {
    try {
      return status().get("method");
    } catch (InvalidSyntaxException e) {
      throw new AssertionError(e);
    }
  }
}
