package org.packgate.lib.release;

import java.util.regex.Pattern;

/** The names that a release may use. No file's name can lead out of a folder. */
public final class Names {
  /** Ends the name of the mark that a removed file leaves in the overlay. */
  public static final String REMOVED = ".removed";

  private static final int LONGEST = 200;
  private static final String PART = "[A-Za-z0-9_][A-Za-z0-9._ -]*";
  private static final Pattern FILE = Pattern.compile(PART + "(/" + PART + "){0,3}");
  private static final Pattern BUNDLE = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9._-]*");

  private Names() {}

  /** Throws an {@link IllegalArgumentException} that states the rule. */
  public static void requireFile(String name) {
    if (name.length() > LONGEST
        || !FILE.matcher(name).matches()
        || (name + "/").contains(REMOVED + "/")) {
      throw new IllegalArgumentException(
          "the file name "
              + quote(name)
              + " is not allowed: it must stay within the configuration, with 1 to 4 parts"
              + " of ASCII letters, digits, spaces and . _ - that start with a letter, digit or _, have at most "
              + LONGEST
              + " characters, and no part may end in "
              + REMOVED);
    }
  }

  static void requireBundle(String name) {
    if (name.length() > LONGEST || !BUNDLE.matcher(name).matches()) {
      throw new IllegalArgumentException(quote(name) + " is not a bundle's symbolic name");
    }
  }

  /** Someone's text, made fit for one line of a message. */
  public static String quote(String text) {
    String line = text.length() > 80 ? text.substring(0, 80) + "..." : text;
    return '"' + line.replaceAll("\\p{C}", "?") + '"';
  }
}
