package org.packgate.cli.gateway;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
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

  @Mixin ConfigFolder config;
  @Mixin DataFolder data;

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
