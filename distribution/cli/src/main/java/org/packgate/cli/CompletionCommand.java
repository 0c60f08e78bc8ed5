package org.packgate.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints the script that picocli derives from the commands. */
@Command(
    description = "Prints a completion script for bash and zsh.",
    footer = {"  packgate completion > packgate.bash", "  source <(packgate completion)"})
final class CompletionCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    System.out.print(AutoComplete.bash("packgate", Packgate.describe(name -> true)));
    return 0;
  }
}
