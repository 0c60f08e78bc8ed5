package org.packgate.cli.init;

import java.io.Console;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.Usage;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Asks on a terminal for what the flags left open. Elsewhere it takes the usual answer or fails.
 */
final class Questions {
  private final CommandSpec spec;
  private final @Nullable Console console =
      Boolean.getBoolean("packgate.terminal") ? System.console() : null;

  Questions(CommandSpec spec) {
    this.spec = spec;
  }

  String need(String flag, @Nullable String given, @Nullable String usual) {
    String answer = offer(flag, given, usual);
    if (answer == null) {
      throw Usage.wrong(spec, flag + " is needed. " + meaning(flag));
    }
    return answer;
  }

  @Nullable String offer(String flag, @Nullable String given, @Nullable String usual) {
    if (given != null || console == null) {
      return given == null ? usual : given;
    }
    String typed =
        console.readLine(
            "%s%n%s%s: ",
            meaning(flag), flag.substring(2), usual == null ? "" : " [" + usual + "]");
    if (typed == null) {
      throw Usage.wrong(spec, "no answer for " + flag + "; nothing was written");
    }
    return typed.isBlank() ? usual : typed.strip();
  }

  String choose(String flag, @Nullable String given, @Nullable String usual, List<String> choices) {
    String answer = need(flag, given, usual);
    while (!choices.contains(answer.toLowerCase(Locale.ROOT))) {
      String problem =
          flag + " is " + answer + ", but must be one of " + String.join(", ", choices);
      if (given != null || console == null) {
        throw Usage.wrong(spec, problem);
      }
      console.printf("%s%n", problem);
      answer = need(flag, null, usual);
    }
    return answer.toLowerCase(Locale.ROOT);
  }

  /** Refuses flags that were given but would have no effect. */
  void refuse(String because, String... flags) {
    for (String flag : flags) {
      if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
        throw Usage.wrong(spec, flag + " does not go with " + because);
      }
    }
  }

  private String meaning(String flag) {
    return String.join(" ", spec.findOption(flag).description());
  }
}
