package org.packgate.launcher;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** The gateway: Felix with the chosen bundles, on one data folder. */
public final class LaunchedGateway implements AutoCloseable {
  private static final Logger LOG = System.getLogger("packgate.launcher");

  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final DataLock lock;
  private final Container container;
  private final InstalledBundles installed;
  private final RunningBundles running;
  private final ControlServer control;

  public LaunchedGateway(Home home, Path configFolder, Path dataFolder) throws IOException {
    Path data = dataFolder.toAbsolutePath();
    lock = new DataLock(data);
    Map<String, BundleJar> shipped =
        home.bundlesOf(
            FeatureChoice.readOrLastGood(configFolder, data, home.features(), this::warn));
    installed = new InstalledBundles(data, this::warn);
    container =
        new Container(
            data.resolve("cache"),
            Map.of(
                "packgate.config",
                configFolder.toAbsolutePath().toString(),
                "packgate.data",
                data.toString()));
    // Bundles unpack native libraries here. The cache is emptied at each start, so one that a
    // power cut tore is never loaded.
    System.setProperty("java.io.tmpdir", data.resolve("cache").toString());
    running = new RunningBundles(container);
    running.boot(shipped, installed.jars(), this::warn);
    control = new ControlServer(data, this::answer);
  }

  public Map<String, @Nullable Object> status() throws IOException {
    Map<String, @Nullable Object> status = coreStatus();
    List<Object> all = new ArrayList<>(warnings);
    if (status.get("warnings") instanceof List<?> more) {
      all.addAll(more);
    }
    status.put("warnings", all);
    status.put("bundles", running.describe());
    return status;
  }

  public boolean isRunning() {
    return container.isRunning();
  }

  /** Stops the bundles, which writes the last checkpoint. */
  @Override
  public synchronized void close() throws IOException {
    try (lock;
        container) {
      control.close();
    }
  }

  private void warn(String message) {
    warnings.add(message);
    LOG.log(Level.WARNING, message);
  }

  private Map<String, @Nullable Object> coreStatus() {
    Map<String, @Nullable Object> status = new LinkedHashMap<>();
    status.put("soc", null);
    status.put("samples", 0);
    status.put("waiting_for", List.of("core"));
    BundleContext context = container.context();
    try {
      for (ServiceReference<?> reference :
          context.getServiceReferences(Supplier.class, "(packgate.status=true)")) {
        if (context.getService(reference) instanceof Supplier<?> core
            && core.get() instanceof Map<?, ?> fields) {
          status.clear();
          fields.forEach((key, value) -> status.put(String.valueOf(key), value));
        }
        context.ungetService(reference);
      }
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException(e);
    }
    return status;
  }

  private String answer(String command, DataInputStream request)
      throws IOException, InterruptedException {
    return switch (command) {
      case "status" -> JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES).asString(status());
      case "install" -> install(request);
      default -> throw new IOException("this gateway has no command " + command);
    };
  }

  private synchronized String install(DataInputStream request)
      throws IOException, InterruptedException {
    try {
      List<BundleJar> jars = new ArrayList<>();
      for (int left = bounded(request.readInt(), ControlSocket.MOST_JARS); left > 0; left--) {
        jars.add(
            installed.receive(
                request.readUTF(),
                request,
                bounded(request.readInt(), ControlSocket.MOST_JAR_BYTES)));
      }
      new Swap(running, installed, this::coreStatus).apply(jars);
      String report =
          running.describe().stream()
              .filter(
                  bundle -> jars.stream().anyMatch(jar -> jar.name().equals(bundle.get("name"))))
              .map(bundle -> String.join(" ", bundle.values()))
              .collect(Collectors.joining("\n"));
      report.lines().forEach(line -> LOG.log(Level.INFO, "installed " + line));
      return report;
    } finally {
      installed.prune();
    }
  }

  private static int bounded(int count, int limit) throws IOException {
    if (count < 0 || count > limit) {
      throw new IOException("the request has " + count + " where the limit is " + limit);
    }
    return count;
  }
}
