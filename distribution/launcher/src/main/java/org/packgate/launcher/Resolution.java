package org.packgate.launcher;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/** Says in plain words why bundles do not resolve. */
final class Resolution {
  private static final Pattern TERM = Pattern.compile("(\\(!)?\\(([\\w.-]+)(>?=)([^()]*)\\)");

  private Resolution() {}

  /** Runs none of the bundles' code. */
  static void require(BundleContext context, Collection<Bundle> bundles) throws IOException {
    FrameworkWiring wiring = context.getBundle(0).adapt(FrameworkWiring.class);
    if (bundles.isEmpty()
        || Deadline.call(
            "the bundles do not resolve", Deadline.USUAL, () -> wiring.resolveBundles(bundles))) {
      return;
    }
    List<Bundle> unresolved =
        bundles.stream().filter(bundle -> bundle.getState() == Bundle.INSTALLED).toList();
    for (Bundle bundle : unresolved) {
      for (BundleRequirement need :
          bundle.adapt(BundleRevision.class).getDeclaredRequirements(null)) {
        Map<String, String> directives = need.getDirectives();
        if (directives.getOrDefault("resolution", "mandatory").equals("mandatory")
            && directives.getOrDefault("effective", "resolve").equals("resolve")
            && wiring.findProviders(need).isEmpty()) {
          throw new IOException(
              bundle.getSymbolicName()
                  + " does not resolve: it needs "
                  + inWords(need)
                  + ", which this gateway would not have");
        }
      }
    }
    for (Bundle bundle : unresolved) {
      // Each need can be met, but not all at once. Only a start makes Felix say why.
      Deadline.run(
          bundle.getSymbolicName() + " does not resolve",
          Deadline.USUAL,
          () -> bundle.start(Bundle.START_TRANSIENT));
    }
  }

  private static String inWords(BundleRequirement need) {
    String filter = need.getDirectives().getOrDefault("filter", "");
    StringBuilder words =
        new StringBuilder(
            switch (need.getNamespace()) {
              case BundleRevision.PACKAGE_NAMESPACE -> "the package";
              case BundleRevision.BUNDLE_NAMESPACE, BundleRevision.HOST_NAMESPACE -> "the bundle";
              case "osgi.ee" -> "the runtime";
              default -> "the " + need.getNamespace();
            });
    for (Matcher term = TERM.matcher(filter); term.find(); ) {
      if (term.group(2).equals(need.getNamespace()) || term.group(3).equals("=")) {
        words.append(' ');
      } else {
        words.append(term.group(1) == null ? " from version " : " and below ");
      }
      words.append(term.group(4));
    }
    return words.toString();
  }
}
