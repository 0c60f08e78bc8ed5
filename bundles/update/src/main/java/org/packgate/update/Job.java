package org.packgate.update;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.release.Hashes;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Json;
import org.packgate.lib.release.Keys;
import org.packgate.lib.release.RefusedException;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report;
import org.packgate.lib.release.SignedRelease;

/**
 * The last release that was taken, and how far it has come.
 *
 * @param message as it was signed, in Base64
 * @param baseline from the trial on
 */
record Job(
    String message,
    Release release,
    String signer,
    Report.Entry entry,
    @Nullable Baseline baseline) {
  private static final int LONGEST_SUMMARY = 300;

  /** For a message that has been verified. */
  static Job of(byte[] message, Report.State state) throws RefusedException {
    return new Job(
        Base64.getEncoder().encodeToString(message),
        SignedRelease.readUnverified(message),
        SignedRelease.signer(message),
        new Report.Entry(SignedRelease.id(message), state, ""),
        null);
  }

  static Job read(Json json) {
    try {
      Job job =
          of(Base64.getDecoder().decode(json.text("message")), Report.State.RECEIVING)
              .with(Report.read(json.text("report").getBytes(UTF_8)).releases().get(0));
      return json.has("baseline") ? job.with(Baseline.read(json.object("baseline"))) : job;
    } catch (RefusedException | IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  Map<String, Object> members() {
    Map<String, Object> members = new HashMap<>();
    members.put("message", message);
    members.put("report", new String(new Report(release.counter(), List.of(entry)).write(), UTF_8));
    if (baseline != null && !state().isFinal()) {
      members.put("baseline", baseline.members());
    }
    return members;
  }

  byte[] signed() {
    return Base64.getDecoder().decode(message);
  }

  String id() {
    return entry.id();
  }

  Report.State state() {
    return entry.state();
  }

  Job with(Report.Entry news) {
    return new Job(message, release, signer, news, baseline);
  }

  Job with(Report.State state, String reason) {
    return with(new Report.Entry(id(), state, reason));
  }

  Job with(Baseline before) {
    return new Job(message, release, signer, entry, before);
  }

  /** What it changes, in a line. */
  String summary() {
    String line =
        Stream.of(
                release.items().stream()
                    .map(
                        item ->
                            (item.kind() == Item.Kind.SHADOW ? "shadow " : "")
                                + item.name()
                                + " "
                                + Hashes.shorten(item.whole().sha256())),
                Stream.concat(release.removeBundles().stream(), release.removeFiles().stream())
                    .map(name -> "remove " + name),
                release.revertFiles().stream().map(name -> "revert " + name),
                release.keys().stream().map(key -> "trust " + Keys.fingerprint(key)),
                release.flags().stream().sorted().map(flag -> flag.name().toLowerCase(Locale.ROOT)))
            .flatMap(part -> part)
            .collect(Collectors.joining(", "));
    return line.length() > LONGEST_SUMMARY ? line.substring(0, LONGEST_SUMMARY) + "..." : line;
  }
}
