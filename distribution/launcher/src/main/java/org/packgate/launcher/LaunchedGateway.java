package org.packgate.launcher;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/** The gateway: Felix with the chosen bundles, on one data folder. */
public final class LaunchedGateway implements AutoCloseable {
  private static final Logger LOG = System.getLogger("packgate.launcher");
  private static final int MOST_WARNINGS = 32;

  private final Set<String> warnings = new CopyOnWriteArraySet<>();
  private final Watchdog watchdog = new Watchdog(this::status, Systemd::tell, System::nanoTime);
  private final DataLock lock;
  private final FelixHost host;
  private final Engine engine;
  private final LocalInstall install;
  private final @Nullable ControlServer control;

  public LaunchedGateway(Home home, Path configFolder, Path dataFolder) throws IOException {
    Path data = dataFolder.toAbsolutePath();
    Path config = configFolder.toAbsolutePath();
    lock = new DataLock(data);
    Factory factory =
        new Factory(
            home, FeatureChoice.readOrLastGood(configFolder, data, home.features(), this::warn));
    host = new FelixHost(config, data);
    engine = new Engine(host, factory, config, data, this::warn);
    install = new LocalInstall(engine, data);
    engine.start();
    control = listen(data);
  }

  private @Nullable ControlServer listen(Path data) {
    try {
      return new ControlServer(data, this::answer);
    } catch (IOException e) {
      warn("status and install cannot reach this gateway until it is restarted: " + e.getMessage());
      return null;
    }
  }

  public Map<String, @Nullable Object> status() throws IOException {
    Map<String, @Nullable Object> status = engine.coreStatus();
    Map<String, Object> set = engine.describe();
    List<Object> all = new ArrayList<>(warnings);
    all.addAll(engine.troubles());
    if (status.get("warnings") instanceof List<?> more) {
      all.addAll(more);
    }
    status.put("warnings", all);
    status.put("bundles", set.remove("bundles"));
    set.remove("baseline");
    status.put("set", set);
    return status;
  }

  /** Tells systemd, if it listens, that the gateway is ready, and from then on that it is alive. */
  public synchronized void reportToSystemd() {
    if (Systemd.listens()) {
      watchdog.start(Systemd.watchdogLimit());
    }
  }

  /** Also while it restarts. */
  public boolean isRunning() {
    return host.isSound() && engine.isSound();
  }

  /** Stops the bundles, which writes the last checkpoint. */
  @Override
  public synchronized void close() throws IOException {
    try (lock;
        host;
        engine;
        watchdog) {
      if (control != null) {
        control.close();
      }
    }
  }

  private void warn(String message) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(message);
    }
    LOG.log(Level.WARNING, message);
  }

  private String answer(String command, DataInputStream request) throws IOException {
    return switch (command) {
      case "status" -> JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES).asString(status());
      case "install" -> install.answer(request);
      default -> throw new IOException("this gateway has no command " + command);
    };
  }
}
