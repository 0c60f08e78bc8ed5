package org.packgate.launcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * A set to start with.
 *
 * @param reason why it is not the committed one
 */
record Choice(Mode mode, BundleSet set, String reason) {
  enum Mode {
    NORMAL,
    LAST_GOOD,
    FACTORY
  }

  /**
   * The sets to try, best first. The factory's bundles come first with the set's files, since the
   * broker may have moved since the box was made.
   */
  static List<Choice> inOrder(Index index, Contents contents, int deaths) {
    BundleSet committed = index.committed();
    BundleSet previous = index.previous();
    List<Choice> all = new ArrayList<>(List.of(new Choice(Mode.NORMAL, committed, "")));
    if (committed.isFactory()) {
      return all;
    }
    if (previous != null && !previous.isFactory()) {
      all.add(new Choice(Mode.LAST_GOOD, previous, ""));
    }
    Map<String, String> files = new TreeMap<>(committed.files());
    files
        .values()
        .removeIf(hash -> !hash.isEmpty() && !Contents.isSound(contents.file(hash), hash));
    if (!files.isEmpty()) {
      all.add(new Choice(Mode.FACTORY, new BundleSet("", Map.of(), BundleSet.NONE, files), ""));
    }
    all.add(new Choice(Mode.FACTORY, BundleSet.FACTORY, ""));
    return all.subList(Math.min(deaths / Starts.MOST_DEATHS, all.size() - 1), all.size());
  }

  Choice because(String why) {
    return new Choice(mode, set, why);
  }

  String warning() {
    return "the "
        + modeName().replace('_', ' ')
        + " set runs in place of the committed one: "
        + reason;
  }

  String modeName() {
    return mode.name().toLowerCase(Locale.ROOT);
  }
}
