package org.packgate.configuration;

import java.util.List;
import java.util.Map;

/**
 * What a file's text comes to.
 *
 * @param values canonical and expanded, by declared key; they may be secret
 * @param shown those that a message may quote, as the file has them
 */
record Verdict(Map<String, String> values, Map<String, String> shown, List<Problem> problems) {
  static Verdict refused(Problem problem) {
    return new Verdict(Map.of(), Map.of(), List.of(problem));
  }

  boolean isGood() {
    return problems.isEmpty();
  }
}
