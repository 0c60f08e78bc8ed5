package org.packgate.update;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.packgate.lib.release.Hashes;

/** Keeps the launcher's promises for a box with one bundle, whose jars may hold anything. */
final class FakeLauncher implements BiFunction<String, Map<String, Object>, Map<?, ?>> {
  static final String BUNDLE = "org.example.estimator";

  final Map<String, Path> stored = new HashMap<>();
  final List<Map<String, Object>> begun = new ArrayList<>();
  String mode = "normal";
  String hash = Hashes.of(new byte[0]);
  String state = "ACTIVE";
  String shadow = "";
  String objection;

  /** The verb after which, or with a leading {@code !} before which, the power goes. */
  String fatal = "";

  Map<String, String> files = Map.of();
  private Map<String, String> outcome;
  private Runnable undo;
  private String tag = "";

  /** Unwinds the updater as a kill would, past every handler. */
  static final class PowerCut extends Error {
    private static final long serialVersionUID = 1;
  }

  @Override
  public Map<?, ?> apply(String verb, Map<String, Object> order) {
    cutAt("!" + verb);
    Map<?, ?> answer = Map.of();
    switch (verb) {
      case "describe" -> answer = describe();
      case "locate" ->
          answer =
              stored.containsKey(order.get("sha256"))
                  ? Map.of("path", stored.get(order.get("sha256")).toString())
                  : Map.of();
      case "check" -> {
        if (objection != null) {
          throw new IllegalStateException(objection);
        }
      }
      case "begin" -> begin(order);
      case "commit" -> {
        mode = "normal";
        outcome = Map.of("tag", tag, "result", "committed");
      }
      case "rollback" -> rollBack(order.get("reason").toString());
      default -> throw new AssertionError(verb);
    }
    cutAt(verb);
    return answer;
  }

  void rollBack(String reason) {
    if (mode.equals("trial")) {
      outcome = Map.of("tag", tag, "result", "rolled_back", "reason", reason);
      mode = "normal";
      undo.run();
    }
  }

  private void cutAt(String moment) {
    if (fatal.equals(moment)) {
      fatal = "";
      throw new PowerCut();
    }
  }

  private void begin(Map<String, Object> order) {
    List<String> old = List.of(hash, shadow, tag);
    Map<String, String> oldFiles = files;
    undo =
        () -> {
          hash = old.get(0);
          shadow = old.get(1);
          tag = old.get(2);
          files = oldFiles;
        };
    begun.add(order);
    mode = "trial";
    tag = order.get("tag").toString();
    ((List<?>) order.getOrDefault("bundles", List.of())).forEach(path -> hash = hash(path));
    Map<String, String> laid = new HashMap<>(files);
    ((Map<?, ?>) order.getOrDefault("files", Map.of()))
        .forEach((name, path) -> laid.put(name.toString(), hash(path)));
    files = laid;
    if (order.containsKey("shadow")) {
      shadow = order.get("shadow").equals("") ? "" : hash(order.get("shadow"));
    }
  }

  private Map<String, Object> describe() {
    Map<String, Object> all =
        new HashMap<>(
            Map.of(
                "mode",
                mode,
                "swapped",
                true,
                "tag",
                tag,
                "files",
                files,
                "bundles",
                List.of(bundle(hash))));
    all.put("outcome", outcome);
    all.put("shadow", shadow.isEmpty() ? null : bundle(shadow));
    return all;
  }

  private Map<String, String> bundle(String sha256) {
    return Map.of("name", BUNDLE, "version", "1.0.0", "state", state, "sha256", sha256);
  }

  private static String hash(Object path) {
    try {
      return Hashes.of(Path.of(path.toString()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
