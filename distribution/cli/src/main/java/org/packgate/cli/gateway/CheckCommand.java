package org.packgate.cli.gateway;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    return check(config.path);
  }

  /** Checks a folder without printing. */
  public static SettingsAudit.Report audit(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isReadable(folder)) {
      throw new IOException(folder + ": no permission");
    }
    if (!Files.isDirectory(folder)) {
      throw new IOException(folder + ": no such folder");
    }
    Home home = Home.ofThisProcess();
    List<String> errors = new ArrayList<>();
    List<String> features = List.of("standard");
    try {
      features = FeatureChoice.read(folder, home.features());
    } catch (IOException e) {
      errors.add(e.getMessage());
    }
    SettingsAudit.Report report;
    try (Desk desk =
        new Desk(
            home.bundlesOf(features),
            name ->
                !name.startsWith("org.packgate.") || name.equals("org.packgate.configuration"))) {
      report = desk.service(SettingsAudit.class).audit(folder);
    }
    errors.addAll(report.errors());
    return new SettingsAudit.Report(report.files(), errors, report.warnings());
  }

  /** Prints the findings, and returns the exit code. */
  public static int check(Path folder) throws IOException {
    SettingsAudit.Report report = audit(folder);
    List<String> errors = report.errors();
    report.warnings().forEach(warning -> System.err.println("warning: " + warning));
    errors.forEach(System.err::println);
    System.out.println(
        folder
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
