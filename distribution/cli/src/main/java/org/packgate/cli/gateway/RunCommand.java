package org.packgate.cli.gateway;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.packgate.cli.StopSignal;
import org.packgate.launcher.Home;
import org.packgate.launcher.LaunchedGateway;
import org.packgate.launcher.StandardErrorLog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs the gateway until it is told to stop. */
@Command(description = "Runs the gateway.", footer = "  packgate run --config config --data data")
public final class RunCommand implements Callable<Integer> {
  private static final double LOOK_SECONDS = 10;

  @Mixin ConfigFolder config = new ConfigFolder();
  @Mixin DataFolder data = new DataFolder();

  /** Reads {@code run --config DIR --data DIR}, in either order, and nothing else. */
  public static Optional<RunCommand> ofPlain(List<String> args) {
    int config = args.indexOf("--config");
    int data = args.indexOf("--data");
    if (args.size() != 5
        || !args.get(0).equals("run")
        || Math.min(config, data) != 1
        || Math.max(config, data) != 3
        || !isPlain(args.get(2))
        || !isPlain(args.get(4))) {
      return Optional.empty();
    }
    RunCommand command = new RunCommand();
    command.config.path = Path.of(args.get(config + 1));
    command.data.path = Path.of(args.get(data + 1));
    return Optional.of(command);
  }

  /** Printable ASCII is a path in every locale. */
  private static boolean isPlain(String folder) {
    return folder.matches("(?!-)[ -~]+");
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    // A gateway that has run before starts on its last good configuration whatever happened.
    if (!Files.isDirectory(config.path) && !Files.isDirectory(data.path.resolve("configuration"))) {
      throw new IOException(config.path + ": no such folder");
    }
    if (isServicesFolder(data.path) && "root".equals(System.getProperty("user.name"))) {
      throw new IOException(
          data.path
              + ": belongs to the service, which could not open files that root left there; use: systemctl start packgate");
    }
    StandardErrorLog.serveGateway();
    StopSignal stop = StopSignal.listen();
    try (LaunchedGateway gateway =
        new LaunchedGateway(Home.ofThisProcess(), config.path, data.path)) {
      System.getLogger("packgate")
          .log(Level.INFO, "running; see: packgate status --data " + data.path);
      gateway.reportToSystemd();
      while (!stop.await(LOOK_SECONDS)) {
        if (!gateway.isRunning()) {
          throw new IOException("a bundle has stopped the framework");
        }
      }
    }
    return 0;
  }

  private static boolean isServicesFolder(Path folder) throws IOException {
    return Files.isDirectory(folder) && Files.getOwner(folder).getName().equals("packgate");
  }
}
