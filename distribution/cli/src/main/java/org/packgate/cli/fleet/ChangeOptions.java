package org.packgate.cli.fleet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.release.Content;
import org.packgate.cli.release.Draft;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.KeyFiles;
import org.packgate.lib.release.Release;
import picocli.CommandLine.Option;

/** The changes that {@code update} and {@code configure} can both make. */
final class ChangeOptions {
  @Option(
      names = "--remove",
      paramLabel = "NAME",
      description =
          "Removes a bundle, by symbolic name. With configure, or if it ends in .cfg, a file.")
  List<String> remove = new ArrayList<>();

  @Option(
      names = "--remove-file",
      paramLabel = "NAME",
      description = "Removes a file, and hides the box's own.")
  List<String> removeFiles = new ArrayList<>();

  @Option(names = "--revert", paramLabel = "NAME", description = "Goes back to the box's own file.")
  List<String> revertFiles = new ArrayList<>();

  @Option(
      names = "--shadow",
      paramLabel = "JAR",
      description = "Runs an estimator beside the present one.")
  @Nullable Path shadow;

  @Option(names = "--promote", description = "Makes the shadow the estimator.")
  boolean promote;

  @Option(names = "--drop-shadow", description = "Removes the shadow.")
  boolean dropShadow;

  @Option(
      names = "--trust",
      paramLabel = "FILE",
      description = "A fleet.pub; may be repeated. These replace the keys that the vehicle trusts.")
  List<Path> trust = new ArrayList<>();

  @Option(names = "--restart", description = "Restarts the gateway even if a swap would do.")
  boolean restart;

  @Option(names = "--cancel", description = "Withdraws a release that is not yet on trial.")
  boolean cancel;

  @Option(
      names = "--base",
      paramLabel = "JAR|DIR",
      description =
          "What vehicles may run now, so that only the difference is sent; may be repeated.")
  List<Path> bases = new ArrayList<>();

  /**
   * Reads the files.
   *
   * @param bundlesFirst whether what could be either is a bundle
   */
  Draft draft(List<String> arguments, boolean bundlesFirst, Path keyFile) throws IOException {
    Draft draft = new Draft();
    for (String argument : arguments) {
      draft.contents.add(content(argument, bundlesFirst, keyFile));
    }
    if (shadow != null) {
      draft.contents.add(Content.jar(Item.Kind.SHADOW, shadow));
    }
    remove.forEach(
        name ->
            (bundlesFirst && !name.endsWith(".cfg") ? draft.removeBundles : draft.removeFiles)
                .add(name));
    draft.removeFiles.addAll(removeFiles);
    draft.revertFiles.addAll(revertFiles);
    for (Path file : trust) {
      KeyFiles.readPublic(file).stream()
          .filter(key -> !draft.keys.contains(key))
          .forEach(draft.keys::add);
    }
    Map.of(
            Release.Flag.PROMOTE_SHADOW,
            promote,
            Release.Flag.DROP_SHADOW,
            dropShadow,
            Release.Flag.RESTART,
            restart,
            Release.Flag.CANCEL,
            cancel)
        .forEach(
            (flag, given) -> {
              if (given) {
                draft.flags.add(flag);
              }
            });
    return draft;
  }

  private static Content content(String argument, boolean bundlesFirst, Path keyFile)
      throws IOException {
    int equals = Files.exists(Path.of(argument)) ? -1 : argument.indexOf('=');
    Path file = Path.of(argument.substring(equals + 1));
    if (Files.exists(file) && Files.exists(keyFile) && Files.isSameFile(file, keyFile)) {
      throw new IOException(file + ": is the signing key, which must never reach a vehicle");
    }
    if (equals >= 0) {
      return Content.file(argument.substring(0, equals), file);
    }
    String name = String.valueOf(file.getFileName());
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(".jar")
            || (bundlesFirst && !lower.endsWith(".cfg") && !lower.endsWith(".json"))
        ? Content.jar(Item.Kind.BUNDLE, file)
        : Content.file(name, file);
  }
}
