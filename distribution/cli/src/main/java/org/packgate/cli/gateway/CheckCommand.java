package org.packgate.cli.gateway;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.packgate.api.settings.SettingsAudit;
import org.packgate.launcher.Desk;
import org.packgate.launcher.FeatureChoice;
import org.packgate.launcher.Home;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Checks a configuration against the same metatypes that the gateway does. */
@Command(
    description = "Checks the configuration, and names the file, line and cause of each problem.",
    footer = "  packgate check --config config")
public final class CheckCommand implements Callable<Integer> {
  @Mixin ConfigFolder config;

  @Override
  public Integer call() throws IOException {
    if (!Files.isDirectory(config.path)) {
      throw new IOException(config.path + ": no such folder");
    }
    Home home = Home.ofThisProcess();
    List<String> errors = new ArrayList<>();
    List<String> features = List.of("standard");
    try {
      features = FeatureChoice.read(config.path, home.features());
    } catch (IOException e) {
      errors.add(e.getMessage());
    }
    SettingsAudit.Report report;
    try (Desk desk =
        new Desk(
            home.bundlesOf(features),
            name ->
                !name.startsWith("org.packgate.") || name.equals("org.packgate.configuration"))) {
      report = desk.service(SettingsAudit.class).audit(config.path);
    }
    errors.addAll(report.errors());
    report.warnings().forEach(warning -> System.err.println("warning: " + warning));
    errors.forEach(System.err::println);
    System.out.println(
        config.path
            + ": "
            + count(report.files(), "file")
            + ", "
            + count(errors.size(), "error")
            + ", "
            + count(report.warnings().size(), "warning"));
    return errors.isEmpty() ? 0 : 1;
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
