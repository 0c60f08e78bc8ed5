package org.packgate.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.packgate.cli.dbc.DbcCommand;
import org.packgate.cli.demo.DemoCommand;
import org.packgate.cli.fit.FitCommand;
import org.packgate.cli.fleet.FleetCommand;
import org.packgate.cli.gateway.CheckCommand;
import org.packgate.cli.gateway.InstallCommand;
import org.packgate.cli.gateway.RunCommand;
import org.packgate.cli.gateway.StatusCommand;
import org.packgate.cli.init.InitCommand;
import org.packgate.cli.release.KeygenCommand;
import org.packgate.cli.replay.ReplayCommand;
import org.packgate.cli.rul.RulCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The command line. Exits with 0 on success, 1 on failure and 2 on wrong usage. */
@Command(
    name = "packgate",
    description = "An open battery gateway for electric vehicles.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Packgate.Release.class,
    footerHeading = "%nExample:%n",
    footer = "  packgate demo",
    sortOptions = false)
public final class Packgate {
  private static final Map<String, Supplier<Object>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("demo", DemoCommand::new);
    COMMANDS.put("init", InitCommand::new);
    COMMANDS.put("run", RunCommand::new);
    COMMANDS.put("check", CheckCommand::new);
    COMMANDS.put("status", StatusCommand::new);
    COMMANDS.put("install", InstallCommand::new);
    COMMANDS.put("replay", ReplayCommand::new);
    COMMANDS.put("fit", FitCommand::new);
    COMMANDS.put("rul", RulCommand::new);
    COMMANDS.put("dbc", DbcCommand::new);
    COMMANDS.put("keygen", KeygenCommand::new);
    COMMANDS.put("fleet", FleetCommand::new);
    COMMANDS.put("completion", CompletionCommand::new);
  }

  private Packgate() {}

  public static void main(String[] args) {
    QuickStart.useUtf8();
    // Describing a command takes time and memory, so only the one in use is described.
    boolean known = args.length > 0 && COMMANDS.containsKey(args[0]);
    CommandLine line = describe(name -> !known || name.equals(args[0]));
    StopSignal.exit(
        line.setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(Packgate::wrongUsage)
            .setExecutionExceptionHandler(Packgate::failure)
            .execute(args));
  }

  static CommandLine describe(Predicate<String> wanted) {
    CommandLine line = new CommandLine(new Packgate());
    COMMANDS.forEach(
        (name, command) -> {
          if (wanted.test(name)) {
            line.addSubcommand(name, command.get());
          }
        });
    return line;
  }

  /** A failure in the words that a user needs, where the JDK's message is just a path. */
  public static String explain(IOException e) {
    if (e instanceof FileSystemException file && file.getReason() == null) {
      String cause =
          e instanceof AccessDeniedException
              ? "no permission"
              : e instanceof FileAlreadyExistsException
                  ? "a file is in the way"
                  : e instanceof NoSuchFileException
                      ? "no such file or folder"
                      : e.getClass().getSimpleName();
      return file.getFile() + ": " + cause;
    }
    return String.valueOf(e.getMessage());
  }

  private static int wrongUsage(ParameterException e, String[] args) {
    CommandLine command = e.getCommandLine();
    command.getErr().println("packgate: " + e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, command.getErr());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return CommandLine.ExitCode.USAGE;
  }

  private static int failure(Exception e, CommandLine command, CommandLine.ParseResult parsed)
      throws Exception {
    if (!(e instanceof IOException known)) {
      throw e;
    }
    command.getErr().println("packgate: " + explain(known));
    return CommandLine.ExitCode.SOFTWARE;
  }

  static final class Release implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"packgate " + Packgate.class.getPackage().getImplementationVersion()};
    }
  }
}
