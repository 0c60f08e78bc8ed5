package org.packgate.tests.exam;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.OptionUtils;
import org.ops4j.pax.exam.junit.PaxExam;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.packgate.api.source.Intake;
import org.packgate.api.stage.StageProvider;
import org.packgate.launcher.Engine;
import org.packgate.launcher.Factory;
import org.packgate.launcher.Home;
import org.packgate.launcher.Host;
import org.packgate.tests.FaultyStage;
import org.packgate.tests.Jars;

/** The launcher's engine, changing the bundles of Pax Exam's framework while samples come. */
@RunWith(PaxExam.class)
public class EngineIT extends InFelix {
  private static final String FUSED = "org.packgate.estimation.fused";
  private static final int STRETCH = 30;

  private final Recorder recorder = new Recorder();

  /** An {@link Engine}, whose class the container can reach only once it runs. */
  private BiFunction<String, Map<String, Object>, Map<String, Object>> engine;

  private Path folder;
  private Path fused;
  private int driven;
  private int tags;

  @Configuration
  public Option[] felix() throws IOException {
    return OptionUtils.combine(
        Provisioning.options(),
        CoreOptions.systemPackage("org.packgate.launcher"),
        CoreOptions.frameworkProperty("org.osgi.framework.bsnversion").value("multiple"));
  }

  @Before
  public void startEngine() throws Exception {
    Path config = Path.of(context.getProperty("packgate.config"));
    folder = Files.createTempDirectory(config.getParent(), "jars");
    configure("packgate.pack.cfg", "id = car", "cell = generic-nca");
    context.registerService(StageProvider.class, recorder, null);
    Home home = Home.ofThisProcess();
    fused = home.bundlesOf(List.of("standard")).get(FUSED).file();
    Host host =
        new Host() {
          @Override
          public BundleContext open(boolean trial) {
            return context;
          }

          @Override
          public void shut(Runnable beforeExit) {
            throw new IllegalStateException("no change here needs a restart");
          }
        };
    Engine started =
        new Engine(
            host,
            new Factory(home, List.of("standard")),
            config,
            Path.of(context.getProperty("packgate.data")),
            System.err::println);
    started.start();
    engine = started;
    until("the stages", () -> List.of().equals(status().get("waiting_for")));
    drive();
  }

  @After
  public void stopEngine() throws Exception {
    ((AutoCloseable) engine).close();
  }

  private void submit() throws Exception {
    Intake intake = service(Intake.class);
    for (int end = driven + STRETCH; driven < end; driven++) {
      intake.submit(GatewayIT.sample(driven));
    }
  }

  private void drive() throws Exception {
    submit();
    until("sample " + driven, () -> recorder.estimates.size() == driven);
  }

  private Map<String, Object> describe() {
    return engine.apply("describe", Map.of());
  }

  private Map<String, Object> order(String command, Map<String, Object> request) {
    Map<String, Object> tagged = new HashMap<>(request);
    tagged.put("tag", "release " + tags);
    return engine.apply(command, tagged);
  }

  /** Returns with the new set started, or rolled back. */
  private void begin(Map<String, Object> change) throws Exception {
    tags++;
    order("begin", change);
    until("the swap", () -> !Boolean.FALSE.equals(describe().get("swapped")));
  }

  private void commit(Map<String, Object> change) throws Exception {
    assertEquals(Map.of("restart", false), order("check", change));
    begin(change);
    drive();
    order("commit", Map.of());
  }

  private String rollBack() throws Exception {
    order("rollback", Map.of("reason", "the test says so"));
    return reason();
  }

  private String reason() throws Exception {
    until("the rollback", () -> describe().get("mode").equals("normal"));
    Map<?, ?> outcome = (Map<?, ?>) describe().get("outcome");
    assertEquals(
        List.of("release " + tags, "rolled_back"),
        List.of(outcome.get("tag"), outcome.get("result")));
    return outcome.get("reason").toString();
  }

  private String refusal(Map<String, Object> change) {
    return assertThrows(IllegalStateException.class, () -> order("check", change)).getMessage();
  }

  private static Map<String, Object> bundle(Path jar) {
    return Map.of("bundles", List.of(jar.toString()));
  }

  private static void assertHas(String part, Object whole) {
    assertTrue(part + " is not in " + whole, whole.toString().contains(part));
  }

  private void assertUndisturbedFrom(int first) throws Exception {
    assertEquals(
        GatewayIT.undisturbed(this, driven).subList(first, driven),
        recorder.estimates.subList(first, driven));
  }

  @Test
  public void goodChangesCommitWithTheEstimatesOfAnUndisturbedRun() throws Exception {
    Object shipped = describe().get("bundles");
    List<String> stopped = new CopyOnWriteArrayList<>();
    context.addBundleListener(
        (SynchronousBundleListener)
            event -> {
              if (event.getType() == BundleEvent.STOPPING) {
                stopped.add(event.getBundle().getSymbolicName());
              }
            });
    tags++;
    order("begin", bundle(Jars.rebuilt(fused, folder, "first")));
    drive();
    until("the swap", () -> Boolean.TRUE.equals(describe().get("swapped")));
    assertHas("is on trial", refusal(Map.of()));
    order("commit", Map.of());
    assertNotEquals(shipped, describe().get("bundles"));
    assertEquals(List.of(FUSED), stopped);

    commit(Map.of("previous", true));
    assertEquals(shipped, describe().get("bundles"));

    Path candidate = Jars.rebuilt(fused, folder, "second");
    commit(Map.of("shadow", candidate.toString()));
    until(
        "the shadow's samples",
        () ->
            status().get("shadow") instanceof Map<?, ?> shadow
                && ((Number) shadow.get("samples")).intValue() > 0);
    assertEquals(shipped, describe().get("bundles"));
    String hash = ((Map<?, ?>) describe().get("shadow")).get("sha256").toString();
    commit(
        Map.of(
            "shadow",
            "",
            "bundles",
            List.of(engine.apply("locate", Map.of("sha256", hash)).get("path"))));
    assertNull(describe().get("shadow"));
    assertHas(hash, describe().get("bundles"));
    assertUndisturbedFrom(0);
  }

  @Test
  public void badChangesLeaveTheOldBundleWithTheOldState() throws Exception {
    Object shipped = describe().get("bundles");
    Path unresolvable = Jars.unresolvable(fused, folder);
    assertHas("needs the package com.example.absent", refusal(bundle(unresolvable)));
    assertHas(
        "needs the package org.packgate.api.stage from version 9.0.0 and below 10.0.0",
        refusal(
            bundle(
                Jars.changed(
                    fused,
                    folder,
                    Map.of("Import-Package", "org.packgate.api.stage;version=\"[9,10)\""),
                    Map.of()))));
    assertHas(
        "org.packgate.uplink.mqtt does not resolve",
        refusal(Map.of("remove_bundles", List.of("org.eclipse.paho.client.mqttv3"))));
    assertHas("cannot be removed", refusal(Map.of("remove_bundles", List.of("org.packgate.core"))));
    String pack =
        Files.writeString(folder.resolve("pack"), "id = car\ncell = generic-nca\nseries = 9b\n")
            .toString();
    assertHas(
        "valid: packgate.pack.cfg:3:", refusal(Map.of("files", Map.of("packgate.pack.cfg", pack))));
    assertHas(
        "valid: packgate.pack.cfg:3:",
        refusal(
            Map.of(
                "files",
                Map.of("packgate.pack.cfg", pack),
                "bundles",
                List.of(Jars.rebuilt(fused, folder, "x").toString()))));
    assertHas("is not allowed", refusal(Map.of("files", Map.of("../pack.cfg", pack))));

    begin(bundle(unresolvable));
    assertHas("com.example.absent", reason());
    drive();
    tags++;
    order("begin", bundle(Jars.estimator(fused, folder, FaultyStage.Fault.THROWS_ON_ACTIVATION)));
    submit();
    assertHas("this bundle was made to fail", reason());
    drive();
    assertUndisturbedFrom(driven - STRETCH);

    begin(bundle(Jars.estimator(fused, folder, FaultyStage.Fault.GIVES_NAN)));
    drive();
    until("the failure", () -> status().get("failures").toString().contains(FUSED));
    assertEquals("the test says so", rollBack());
    assertThrows(IllegalStateException.class, () -> order("commit", Map.of()));
    drive();
    assertUndisturbedFrom(driven - STRETCH);

    begin(
        Map.of(
            "bundles",
            List.of(Jars.rebuilt(fused, folder, "forgotten").toString()),
            "seconds",
            0.1));
    assertHas("not found healthy", reason());
    assertEquals(shipped, describe().get("bundles"));
  }

  @Test
  public void newerStateIsMigratedAndARollbackGetsTheOldBack() throws Exception {
    commit(bundle(Odometer.jar(folder, 1)));
    begin(bundle(Odometer.jar(folder, 2)));
    drive();
    assertHas("version 2 counts " + 2 * STRETCH + ".", status().get("warnings"));
    rollBack();
    drive();
    assertHas("version 1 counts " + 3 * STRETCH + ".", status().get("warnings"));
    commit(Map.of("remove_bundles", List.of("com.example.odometer")));
    assertFalse(describe().get("bundles").toString().contains("odometer"));
  }
}
