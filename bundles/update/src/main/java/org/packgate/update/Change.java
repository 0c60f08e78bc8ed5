package org.packgate.update;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.packgate.api.settings.Folders;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.RefusedException;
import org.packgate.lib.release.Release;
import org.packgate.lib.text.TextFiles;

/** Turns a release into the launcher's order. */
final class Change {
  private static final String ESTIMATION = "packgate.estimation.cfg";
  private static final int MOST_SETTINGS_BYTES = 64 * 1024;
  private static final Pattern METHOD = Pattern.compile("(?im)^\\h*method\\h*[=:].*\\R?");
  private static final List<String> LIFELINE =
      List.of(
          "org.packgate.update",
          "org.packgate.uplink.mqtt",
          "packgate.update.cfg",
          "packgate.uplink.mqtt.cfg",
          "packgate.pack.cfg");

  /** For the swap or restart itself, beyond what the gate may take. */
  private static final int SWAP_SECONDS = 60;

  private final Release release;
  private final Map<String, Object> order = new HashMap<>();
  private final List<String> bundles = new ArrayList<>();
  private final Map<String, String> files = new TreeMap<>();
  private final Map<String, String> namesByPath = new LinkedHashMap<>();

  Change(String id, Release release, Map<Item, Path> paths, Baseline baseline) {
    this.release = release;
    order.put("tag", id);
    order.put(
        "seconds",
        SWAP_SECONDS
            + Math.max(
                baseline.brokerSeconds(), baseline.watchSeconds() + Gate.SAMPLE_WAIT_SECONDS));
    order.put("restart", release.has(Release.Flag.RESTART));
    if (release.has(Release.Flag.PREVIOUS)) {
      order.put("previous", true);
      return;
    }
    order.putAll(
        Map.of(
            "bundles",
            bundles,
            "files",
            files,
            "remove_bundles",
            release.removeBundles(),
            "remove_files",
            release.removeFiles(),
            "revert_files",
            release.revertFiles()));
    paths.forEach(
        (item, path) -> {
          namesByPath.put(path.toString(), item.name());
          namesByPath.put(path.getFileName() + ":", item.name() + ":");
          switch (item.kind()) {
            case BUNDLE -> bundles.add(path.toString());
            case SHADOW -> order.put("shadow", path.toString());
            case FILE -> files.put(item.name(), path.toString());
          }
        });
  }

  /** Refuses at once what the gate could only undo after a wait. */
  static void requireLifeline(Release release) throws RefusedException {
    for (String name : LIFELINE) {
      if (release.removeBundles().contains(name) || release.removeFiles().contains(name)) {
        throw new RefusedException("without " + name + " the vehicle could never be reached again");
      }
    }
  }

  /** Whether there is nothing in it for the launcher. */
  static boolean needsNoSwap(Release release) {
    return release.items().isEmpty()
        && release.removeBundles().isEmpty()
        && release.removeFiles().isEmpty()
        && release.revertFiles().isEmpty()
        && Set.of(Release.Flag.PARKED, Release.Flag.CANCEL).containsAll(release.flags());
  }

  /** Drops or promotes the shadow, if the release says so. A promoted one's method is chosen. */
  void settleShadow(Box box, Folders folders, Path scratch) throws RefusedException, IOException {
    boolean promote = release.has(Release.Flag.PROMOTE_SHADOW);
    if (!promote && !release.has(Release.Flag.DROP_SHADOW)) {
      return;
    }
    String hash =
        box.describe().shadowHash().orElseThrow(() -> new RefusedException("no shadow is running"));
    order.put("shadow", "");
    if (!promote) {
      return;
    }
    bundles.add(
        box.locate(hash)
            .orElseThrow(() -> new RefusedException("the shadow's jar is missing or damaged"))
            .toString());
    Vitals vitals = box.vitals();
    String method = vitals.shadow().text("method", "");
    if (method.isEmpty()) {
      throw new RefusedException("the shadow has not started, so its method is not known");
    }
    if (!method.equals(vitals.method()) && !files.containsKey(ESTIMATION)) {
      Path present = folders.configured(ESTIMATION);
      String rest =
          Files.exists(present)
              ? METHOD.matcher(TextFiles.read(present, MOST_SETTINGS_BYTES)).replaceAll("")
              : "";
      Files.createDirectories(scratch);
      files.put(
          ESTIMATION,
          Files.writeString(scratch.resolve(ESTIMATION), "method = " + method + "\n" + rest)
              .toString());
    }
  }

  /** A refusal names what the operator sent, and not where it is kept. */
  void order(Box box, String verb) throws RefusedException {
    try {
      box.order(verb, order);
    } catch (RefusedException e) {
      String reason = e.reason();
      for (Map.Entry<String, String> each : namesByPath.entrySet()) {
        reason = reason.replace(each.getKey(), each.getValue());
      }
      throw new RefusedException(reason);
    }
  }
}
