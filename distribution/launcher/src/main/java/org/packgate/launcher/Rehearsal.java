package org.packgate.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

/**
 * Checks a set to be, if need be in a Felix of its own where only the configuration bundle starts.
 */
final class Rehearsal {
  private static final int MOST_ERRORS_SHOWN = 5;

  private final Path config;
  private final Path overlay;
  private final Path scratch;

  Rehearsal(Path config, Path data) {
    this.config = config;
    overlay = data.resolve("overlay");
    scratch = data.resolve("cache/check");
  }

  void check(Lineup next, RunningBundles running) throws IOException {
    Scratch.delete(scratch);
    try {
      Path proposed = scratch.resolve("overlay");
      Overlay.lay(proposed, next);
      List<String> errors =
          new ArrayList<>(
              running.differOnlyInCode(running.changedBy(next), next)
                  ? running.services().audit(proposed)
                  : auditApart(next, proposed));
      if (!errors.isEmpty()) {
        errors.removeAll(running.services().audit(overlay));
      }
      if (!errors.isEmpty()) {
        int more = errors.size() - MOST_ERRORS_SHOWN;
        throw new IOException(
            "the configuration would not be valid: "
                + errors.stream().limit(MOST_ERRORS_SHOWN).collect(Collectors.joining("; "))
                + (more > 0 ? "; and " + more + " more" : ""));
      }
    } finally {
      Scratch.delete(scratch);
    }
  }

  private List<String> auditApart(Lineup next, Path proposed) throws IOException {
    try (Container felix =
        new Container(
            scratch.resolve("felix"),
            Map.of(
                "packgate.config",
                config.toString(),
                "felix.service.urlhandlers",
                "false",
                "felix.log.level",
                "0"))) {
      RunningBundles apart = new RunningBundles(felix.context());
      apart.install(next);
      Resolution.require(felix.context(), apart.bundles());
      Set<Bundle> needed = new LinkedHashSet<>();
      apart.find(Lineup.CONFIGURATION).ifPresent(bundle -> addWithNeeds(bundle, needed));
      for (Bundle bundle : apart.bundles()) {
        if (needed.contains(bundle)) {
          Deadline.run(
              bundle.getSymbolicName() + " does not start",
              Deadline.USUAL,
              () -> Container.start(bundle));
        }
      }
      return apart.services().audit(proposed);
    }
  }

  private static void addWithNeeds(Bundle bundle, Set<Bundle> needed) {
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    if (wiring != null && needed.add(bundle)) {
      wiring
          .getRequiredWires(null)
          .forEach(wire -> addWithNeeds(wire.getProvider().getBundle(), needed));
    }
  }
}
