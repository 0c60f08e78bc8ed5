package org.packgate.cli;

import org.jspecify.annotations.Nullable;
import org.packgate.lib.json.JsonText;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Checks of option values, which end in exit code 2. */
public final class Usage {
  private Usage() {}

  /** Refuses a number that is given and lies outside a range. */
  public static void require(
      CommandSpec spec, String option, @Nullable Number value, double min, double max) {
    if (value != null && !(value.doubleValue() >= min && value.doubleValue() <= max)) {
      String range =
          Double.isInfinite(max)
              ? "at least " + JsonText.number(min)
              : "from " + JsonText.number(min) + " to " + JsonText.number(max);
      throw wrong(spec, option + " is " + value + ", but must be " + range);
    }
  }

  public static ParameterException wrong(CommandSpec spec, String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
