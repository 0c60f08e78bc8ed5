package org.packgate.cli.fleet;

import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.StopSignal;
import org.packgate.cli.Usage;
import org.packgate.cli.release.Bases;
import org.packgate.cli.release.Draft;
import org.packgate.cli.release.Heard;
import org.packgate.cli.release.IdFile;
import org.packgate.cli.release.JarCache;
import org.packgate.cli.release.Outcome;
import org.packgate.cli.release.Packer;
import org.packgate.cli.release.Policy;
import org.packgate.cli.release.Rollout;
import org.packgate.cli.report.TextTable;
import org.packgate.lib.mqtt.LinkSettings;
import org.packgate.lib.release.KeyFiles;
import org.packgate.lib.release.Release;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the commands that send a release share: whom it goes to, how, and what is printed. */
final class RolloutOptions {
  private static final double GLANCE_SECONDS = 0.05;
  private static final int WIDEST = 1000;

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Mixin BrokerOptions broker;

  @Option(
      names = "--key",
      required = true,
      paramLabel = "FILE",
      description = "The fleet.key that signs the release.")
  Path keyFile = Path.of("");

  @Option(names = "--id", paramLabel = "ID", description = "A vehicle; may be repeated.")
  Set<String> ids = new LinkedHashSet<>();

  @Option(
      names = "--ids",
      paramLabel = "FILE",
      description = "Vehicles, one to a line or in a column headed id.")
  List<Path> idFiles = new ArrayList<>();

  enum When {
    NOW,
    PARKED
  }

  @Option(names = "--when", paramLabel = "WHEN", description = "now (the default), or parked.")
  When when = When.NOW;

  @Option(
      names = "--gate",
      paramLabel = "SECONDS",
      description =
          "How long the vehicle watches the new set before it commits. Default: its own setting.")
  @Nullable Integer gateSeconds;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "Stops waiting after so long, and leaves the release at the broker. Default: never.")
  double timeoutSeconds = Double.POSITIVE_INFINITY;

  @Option(names = "--no-wait", description = "Leaves the release at the broker, and returns.")
  boolean noWait;

  @Option(
      names = "--wave",
      paramLabel = "VEHICLES",
      description = "The first wave's size. Default: 1.")
  int firstWave = 1;

  @Option(
      names = "--wave-growth",
      paramLabel = "FACTOR",
      description = "How each wave grows on the last. Default: 3.")
  double growth = 3;

  @Option(
      names = "--max-failures",
      paramLabel = "RATE",
      description = "Stops once a greater share has failed, such as 0.1 or 10%%. Default: 0.")
  String mostFailures = "0";

  @Option(
      names = "--offline",
      paramLabel = "RULE",
      description =
          "For vehicles that are offline, which go last: wait (the default), leave the release for them, or skip them.")
  Policy.@Nullable Offline offline;

  /** Returns the exit code. */
  int send(Draft draft, List<Path> basePlaces) throws IOException, InterruptedException {
    LinkSettings link = broker.link(spec, BrokerOptions.uniqueClientId());
    Set<String> vehicles = vehicles();
    Policy policy = policy(vehicles.size(), draft.flags.contains(Release.Flag.CANCEL));
    complete(draft);
    if (vehicles.size() > 1 && draft.packId().isPresent()) {
      throw Usage.wrong(
          spec, "packgate.pack.cfg would give all these vehicles one id; send each its own");
    }
    KeyPair key = KeyFiles.readPrivate(keyFile);
    if (!draft.keys.isEmpty() && !draft.keys.contains(key.getPublic())) {
      tell("once this commits, " + keyFile + " is trusted no longer");
    }
    Bases bases = new Bases(JarCache.ofThisUser());
    bases.addShipped(Path.of(System.getProperty("packgate.home"), "bundles"));
    for (Path place : basePlaces) {
      bases.add(place);
    }
    Set<String> listened = new LinkedHashSet<>(vehicles);
    draft.packId().filter(VehicleOptions::isLevel).ifPresent(listened::add);
    Heard heard = new Heard(listened);
    List<Outcome> outcomes;
    try (Subscriber subscriber =
        new Subscriber(link, Subscriber.Queue.NONE, heard.filters(), heard, RolloutOptions::tell)) {
      subscriber.start();
      bases.remember(draft);
      Packer packer = new Packer(draft, key, bases, InstantSource.system());
      outcomes =
          run(new Rollout(vehicles, packer, policy, subscriber, heard, RolloutOptions::tell));
    }
    System.out.println(summary(outcomes));
    return outcomes.stream().allMatch(outcome -> outcome.result().isAsAsked())
            && outcomes.stream().anyMatch(outcome -> outcome.result() != Outcome.Result.SKIPPED)
        ? 0
        : 1;
  }

  private List<Outcome> run(Rollout rollout) throws InterruptedException {
    StopSignal stop = StopSignal.listen();
    long start = System.nanoTime();
    DoubleSupplier seconds = () -> (System.nanoTime() - start) / 1e9;
    boolean done = false;
    while (!done && !stop.await(GLANCE_SECONDS)) {
      try {
        done = rollout.step(seconds.getAsDouble());
      } catch (IOException e) {
        tell(e.getMessage() + "; trying again");
      }
      done |= seconds.getAsDouble() > timeoutSeconds && rollout.mayEnd();
    }
    return rollout.finish(seconds.getAsDouble());
  }

  private void complete(Draft draft) {
    Usage.require(spec, "--gate", gateSeconds, 1, Release.MOST_GATE_SECONDS);
    draft.gateSeconds = Objects.requireNonNullElse(gateSeconds, 0);
    if (when == When.PARKED) {
      draft.flags.add(Release.Flag.PARKED);
    }
    try {
      draft.check();
    } catch (IllegalArgumentException e) {
      throw Usage.wrong(spec, String.valueOf(e.getMessage()));
    }
  }

  private Set<String> vehicles() throws IOException {
    Set<String> all = new LinkedHashSet<>();
    ids.forEach(id -> all.add(VehicleOptions.level(spec, "--id", id)));
    for (Path file : idFiles) {
      all.addAll(IdFile.read(file, VehicleOptions::isLevel));
    }
    if (all.isEmpty() || all.size() > Fleet.MOST_VEHICLES) {
      throw Usage.wrong(spec, "name 1 to " + Fleet.MOST_VEHICLES + " vehicles, with --id or --ids");
    }
    return all;
  }

  private Policy policy(int vehicles, boolean cancels) {
    Usage.require(spec, "--timeout", timeoutSeconds, 0, Double.POSITIVE_INFINITY);
    Usage.require(spec, "--wave", firstWave, 1, Double.POSITIVE_INFINITY);
    Usage.require(spec, "--wave-growth", growth, 1, Fleet.MOST_VEHICLES);
    Matcher written = Pattern.compile("(\\d*\\.?\\d+) ?(%?)").matcher(mostFailures);
    double rate =
        written.matches()
            ? Double.parseDouble(written.group(1)) / (written.group(2).isEmpty() ? 1 : 100)
            : Double.NaN;
    if (!(rate <= 1)) {
      throw Usage.wrong(spec, "--max-failures is a share of the vehicles, such as 0.1 or 10%");
    }
    if (cancels) {
      return new Policy(
          vehicles, 1, 1, Objects.requireNonNullElse(offline, Policy.Offline.LEAVE), !noWait);
    }
    if (noWait && firstWave < vehicles) {
      throw Usage.wrong(
          spec,
          "with --no-wait no failure can stop the rollout; to send to all at once, add --wave "
              + vehicles);
    }
    return new Policy(
        firstWave, growth, rate, Objects.requireNonNullElse(offline, Policy.Offline.WAIT), !noWait);
  }

  private static String summary(List<Outcome> outcomes) {
    if (outcomes.size() == 1) {
      return Printable.brief(outcomes.get(0).vehicle() + ": " + outcomes.get(0).words(), WIDEST);
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Vehicle", "Result", "Release", "Reason"));
    Map<Outcome.Result, Integer> counts = new EnumMap<>(Outcome.Result.class);
    for (Outcome each : outcomes) {
      rows.add(
          List.of(
              each.vehicle(),
              each.result().words(),
              each.release(),
              Printable.brief(each.remark(), WIDEST)));
      counts.merge(each.result(), 1, Integer::sum);
    }
    StringJoiner totals = new StringJoiner(", ");
    counts.forEach((result, count) -> totals.add(count + " " + result.words()));
    return TextTable.of(rows, 4) + "\n" + totals;
  }

  private static void tell(String notice) {
    System.err.println("packgate: " + Printable.brief(notice, WIDEST));
  }
}
