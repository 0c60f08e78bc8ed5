package org.packgate.cli.init;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.gateway.CheckCommand;
import org.packgate.cli.gateway.ConfigFolder;
import org.packgate.launcher.Home;
import org.packgate.launcher.Scratch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a first configuration from the shipped examples. */
@Command(
    description =
        "Writes a commented configuration, and asks on a terminal for what the options leave open.",
    sortOptions = false,
    footer = "  packgate init --config config --id van-01 --preset nissan-leaf")
public final class InitCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin ConfigFolder config;
  @Mixin PackFlags pack;
  @Mixin SourceFlags source;
  @Mixin LinkFlags link;

  @Option(
      names = "--dashboard",
      arity = "0..1",
      paramLabel = "PORT",
      description = "Serves the dashboard on loopback, on this port or the usual one.")
  @Nullable String dashboard;

  @Override
  public Integer call() throws IOException {
    Path folder = config.path;
    if (Files.exists(folder) && !Files.isWritable(folder)) {
      throw new IOException(folder + ": no permission to write; try sudo");
    }
    Draft draft = new Draft(Home.ofThisProcess().examples());
    Questions ask = new Questions(spec);
    pack.addTo(draft, ask, source.addTo(draft, ask));
    link.addTo(draft, ask);
    if (dashboard != null) {
      Example page = draft.add("dashboard");
      if (!dashboard.isEmpty()) {
        page.with("port", dashboard);
      }
    }
    rehearse(draft);
    draft.writeTo(folder).forEach(file -> System.out.println("wrote " + file));
    int verdict = CheckCommand.check(folder);
    draft.remind(
        folder.toAbsolutePath().equals(Path.of("/etc/packgate"))
            ? "The service takes these files as it runs. See: sudo packgate status"
            : "Start it: packgate run --config " + shellWord(folder.toString()) + " --data data");
    System.out.println("Left to do:");
    draft.todo().forEach(task -> System.out.println("- " + task));
    return verdict;
  }

  /** A wrong answer must leave no file behind, since a second try would not overwrite it. */
  private static void rehearse(Draft draft) throws IOException {
    Path scratch = Files.createTempDirectory("packgate-init");
    try {
      draft.writeTo(scratch);
      List<String> errors = CheckCommand.audit(scratch).errors();
      if (!errors.isEmpty()) {
        throw new IOException(
            "nothing was written:\n" + String.join("\n", errors).replace(scratch + "/", ""));
      }
    } finally {
      Scratch.delete(scratch);
    }
  }

  private static String shellWord(String text) {
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
