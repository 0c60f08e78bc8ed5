package org.packgate.configuration;

import java.nio.file.Path;

/**
 * Something wrong with a file.
 *
 * @param line from 1; zero if the file as a whole is meant
 * @param key the declared key that it is about; empty for none
 */
record Problem(int line, String key, String text) {
  static Problem ofFile(String text) {
    return new Problem(0, "", text);
  }

  String in(Path file) {
    return file + (line > 0 ? ":" + line : "") + ": " + text;
  }
}
