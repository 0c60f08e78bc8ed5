package org.packgate.configuration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a file into entries. Its messages never quote a line, which may hold a password. */
final class Syntax {
  static final int LIMIT_ENTRIES = 1000;

  private static final Pattern ASSIGNMENT =
      Pattern.compile("([\\p{L}\\p{N}_.-]{1,200})\\h*+[=:](.*)", Pattern.DOTALL);
  private static final Pattern COMMENT = Pattern.compile("\\h#");
  private static final Pattern AFTER_QUOTE = Pattern.compile("\\h*+(#|$)");
  // Word processors curl quotes, and each language in its own way.
  private static final String DOUBLE_QUOTES = "\"“”„";
  private static final String SINGLE_QUOTES = "'‘’";

  private Syntax() {}

  static List<Entry> parse(String text, Consumer<Problem> problems) {
    List<Entry> entries = new ArrayList<>();
    if (trim(text).isEmpty()) {
      problems.accept(
          Problem.ofFile("is empty; give it a setting, or a comment to take every default"));
      return entries;
    }
    if (text.indexOf('\0') >= 0) {
      problems.accept(Problem.ofFile("is not text; it may have been cut off by a loss of power"));
      return entries;
    }
    int number = 0;
    for (String untrimmed : text.lines().toList()) {
      number++;
      String line = trim(untrimmed);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      if (entries.size() == LIMIT_ENTRIES) {
        problems.accept(new Problem(number, "", "is over the limit of " + LIMIT_ENTRIES + " keys"));
        break;
      }
      Matcher assignment = ASSIGNMENT.matcher(line);
      if (assignment.matches()) {
        entry(number, assignment.group(1), assignment.group(2), problems).ifPresent(entries::add);
      } else {
        problems.accept(new Problem(number, "", "is neither key = value nor a # comment"));
      }
    }
    return entries;
  }

  private static Optional<Entry> entry(
      int line, String key, String rest, Consumer<Problem> problems) {
    String value = trim(rest);
    boolean literal = !value.isEmpty() && SINGLE_QUOTES.indexOf(value.charAt(0)) >= 0;
    if (literal || (!value.isEmpty() && DOUBLE_QUOTES.indexOf(value.charAt(0)) >= 0)) {
      String quotes = literal ? SINGLE_QUOTES : DOUBLE_QUOTES;
      Matcher after = AFTER_QUOTE.matcher(value);
      for (int i = 1; i < value.length(); i++) {
        if (quotes.indexOf(value.charAt(i)) >= 0
            && after.region(i + 1, value.length()).lookingAt()) {
          return Optional.of(new Entry(line, key, value.substring(1, i), literal, false));
        }
      }
      problems.accept(
          new Problem(line, "", key + " opens a quote that does not close at the value's end"));
      return Optional.empty();
    }
    Matcher comment = COMMENT.matcher(rest);
    if (!comment.find()) {
      return Optional.of(new Entry(line, key, value, false, false));
    }
    boolean tight = comment.end() < rest.length() && !isBlank(rest.charAt(comment.end()));
    return Optional.of(
        new Entry(line, key, trim(rest.substring(0, comment.start())), false, tight));
  }

  /** Also takes off the no-break and zero-width spaces that come with pasted text. */
  private static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT
        || c == 0x1A;
  }
}
