package org.packgate.cli.init;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file of {@code config/examples}, with a user's values in place of its own. */
final class Example {
  private static final Pattern SETTING = Pattern.compile("(# ?)?([a-z][a-z.]*) = .*");
  private static final Pattern PLAIN = Pattern.compile("[\\w./:@+-]+");
  private final String name;
  private final List<String> lines;

  Example(Path examples, String pid) throws IOException {
    name = "packgate." + pid + ".cfg";
    lines = new ArrayList<>(Files.readAllLines(examples.resolve(name)));
  }

  String name() {
    return name;
  }

  String text() {
    return String.join("\n", lines) + "\n";
  }

  /** Sets the key where the example shows it. With no value, that line becomes a comment. */
  Example with(String key, @Nullable Object value) throws IOException {
    for (int i = 0; i < lines.size(); i++) {
      Matcher setting = SETTING.matcher(lines.get(i));
      if (setting.matches() && setting.group(2).equals(key)) {
        if (value != null) {
          lines.set(i, key + " = " + quoted(key, value.toString()));
        } else if (setting.group(1) == null) {
          lines.set(i, "# " + lines.get(i));
        }
        return this;
      }
    }
    throw new IOException("the example " + name + " has no key " + key);
  }

  /** The format has no escapes, so a few texts cannot be written at all. */
  private static String quoted(String key, String text) throws IOException {
    if (text.chars().anyMatch(Character::isISOControl)) {
      throw new IOException(key + " cannot hold a line break or another control character");
    }
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    if (!text.contains("'")) {
      return "'" + text + "'";
    }
    if (!text.contains("\"") && !text.contains("${")) {
      return '"' + text + '"';
    }
    throw new IOException(key + " cannot hold ' together with \" or ${");
  }
}
