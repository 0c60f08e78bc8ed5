package org.packgate.lib.modem;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command line after its {@code AT}: {@code +CSTT="a",2} has the name {@code +CSTT=}. */
record Command(String name, List<String> arguments) {
  private static final Pattern ARGUMENT = Pattern.compile("\\G(?:\"([^\"]*)\"|(\\d+))(?:,|$)");

  /** The module's answer to a command that is malformed, or wrong in the present state. */
  static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
      super(reason);
    }
  }

  static Command parse(String text) {
    int split = text.indexOf('=') + 1;
    if (split == 0) {
      return new Command(text.toUpperCase(Locale.ROOT), List.of());
    }
    String rest = text.substring(split);
    List<String> arguments = new ArrayList<>();
    int end = 0;
    for (Matcher match = ARGUMENT.matcher(rest); match.find(); end = match.end()) {
      arguments.add(match.group(match.group(1) == null ? 2 : 1));
    }
    require(end == rest.length());
    return new Command(text.substring(0, split).toUpperCase(Locale.ROOT), arguments);
  }

  static void require(boolean allowed) {
    if (!allowed) {
      throw new Refusal("operation not allowed");
    }
  }

  String text(int index) {
    require(index < arguments.size());
    return arguments.get(index);
  }

  int number(int index, int most) {
    require(text(index).matches("\\d{1,9}") && Integer.parseInt(text(index)) <= most);
    return Integer.parseInt(text(index));
  }
}
