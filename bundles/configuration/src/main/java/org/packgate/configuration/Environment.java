package org.packgate.configuration;

import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts variables in the place of {@code ${env:NAME}}. */
record Environment(Function<String, @Nullable String> variables) {
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{(?:env:(\\w++)\\})?");

  String expand(String value) throws BadValueException {
    Matcher reference = REFERENCE.matcher(value);
    StringBuilder expanded = new StringBuilder();
    while (reference.find()) {
      String name = reference.group(1);
      if (name == null) {
        throw new BadValueException(
            "has a ${ that is not ${env:NAME}; put the value in single quotes to keep it as it is");
      }
      String content = variables.apply(name);
      if (content == null || content.isEmpty()) {
        throw new BadValueException(
            "needs the environment variable "
                + name
                + ", which is "
                + (content == null ? "not set" : "empty"));
      }
      reference.appendReplacement(expanded, Matcher.quoteReplacement(content));
    }
    return reference.appendTail(expanded).toString();
  }

  /** Turns what {@code value} took from the environment back into references, within a message. */
  String conceal(String message, String value) {
    String concealed = message;
    Matcher reference = REFERENCE.matcher(value);
    while (reference.find()) {
      String content = reference.group(1) == null ? null : variables.apply(reference.group(1));
      if (content != null && !content.isEmpty()) {
        concealed = concealed.replace(content, reference.group());
      }
    }
    return concealed;
  }
}
