package org.packgate.lib.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;

/** Finds what a user meant to type. */
public final class Spelling {
  private static final int LONGEST_WORD = 200;

  private Spelling() {}

  /** The known word that is a slip or two away, in any letter case, if there is one. */
  public static Optional<String> closest(String typed, Collection<String> known) {
    if (typed.length() > LONGEST_WORD) {
      return Optional.empty();
    }
    int allowed = Math.max(1, (typed.length() + 1) / 3);
    return known.stream()
        .sorted()
        .min(Comparator.comparingInt(word -> distance(typed, word)))
        .filter(word -> distance(typed, word) <= allowed);
  }

  /** An ending for a message: the closest word as a question, or else all the known ones. */
  public static String hint(String typed, Collection<String> known) {
    return closest(typed, known)
        .map(word -> "did you mean \"" + word + "\"?")
        .orElseGet(() -> "choose from " + String.join(", ", new TreeSet<>(known)));
  }

  /** Insertions, deletions, changes and swaps of neighbours. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
