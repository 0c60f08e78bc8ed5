package org.packgate.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.KeyPair;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.packgate.lib.release.Hashes;
import org.packgate.lib.release.Inventory;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Keys;
import org.packgate.lib.release.RefusedException;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report;
import org.packgate.lib.release.SignedRelease;
import org.packgate.lib.release.UpdateTopics;
import org.packgate.lib.telemetry.Topics;

/** A broker in memory, with vehicles that say what a test tells them to, and a clock. */
final class Depot implements Broker {
  static final KeyPair KEY = Keys.generate();
  static final String BUNDLE = "org.example.estimator";
  static final byte[] OLD = jar(0);
  static final byte[] NEW = jar(1);

  final Map<String, byte[]> retained = new TreeMap<>();
  final List<String> published = new ArrayList<>();
  final List<String> notices = new ArrayList<>();
  final Bases bases;
  KeyPair key = KEY;
  int connection = 1;
  double seconds;
  private Heard heard = new Heard(Set.of());

  Depot(Path folder) {
    bases = new Bases(new JarCache(folder, 1 << 20));
    bases.remember(draft(OLD));
  }

  static byte[] jar(int change) {
    byte[] bytes = new byte[10_000];
    new Random(1).nextBytes(bytes);
    bytes[5000] = (byte) change;
    return bytes;
  }

  static Draft draft(byte[] jar) {
    Draft draft = new Draft();
    draft.contents.add(new Content(Item.Kind.BUNDLE, BUNDLE, jar));
    return draft;
  }

  /** Starts a command, and lets it run for a while. */
  Rollout start(Draft draft, Policy policy, String... ids) throws Exception {
    Set<String> vehicles = new LinkedHashSet<>(List.of(ids));
    heard =
        new Heard(
            Stream.concat(vehicles.stream(), draft.packId().stream()).collect(Collectors.toSet()));
    retained.forEach((topic, payload) -> heard.accept(topic, payload, true));
    Packer packer = new Packer(draft, key, bases, InstantSource.fixed(Instant.ofEpochSecond(1000)));
    Rollout rollout = new Rollout(vehicles, packer, policy, this, heard, notices::add);
    run(rollout, 4);
    return rollout;
  }

  boolean run(Rollout rollout, double duration) throws Exception {
    for (double end = seconds + duration; seconds < end; seconds += 0.5) {
      if (rollout.step(seconds)) {
        return true;
      }
    }
    return false;
  }

  void add(String id, String link) {
    link(id, link);
    say(id, UpdateTopics.REPORT, new Report(0, List.of()).write());
    runs(id, OLD);
  }

  void link(String id, String state) {
    say(id, Topics.STATUS, ("{\"state\":\"" + state + "\"}").getBytes(UTF_8));
  }

  void runs(String id, byte[] jar) {
    Inventory inventory =
        new Inventory(
            "normal",
            Map.of(BUNDLE, new Inventory.Jar("1", Hashes.of(jar))),
            Map.of(),
            Map.of(),
            List.of(Keys.fingerprint(KEY.getPublic())));
    say(id, UpdateTopics.INVENTORY_BASE, inventory.writeBase());
    say(id, UpdateTopics.INVENTORY, inventory.writeChanges(inventory));
  }

  /** Reports on the release that the broker has for it. */
  void answer(String id, Report.State state, String... wants) throws RefusedException {
    Report.Entry entry =
        new Report.Entry(SignedRelease.id(message(id)), state, "its reason", 0, 0, List.of(wants));
    say(id, UpdateTopics.REPORT, new Report(release(id).counter(), List.of(entry)).write());
    if (state == Report.State.COMMITTED) {
      runs(id, NEW);
    }
  }

  Release release(String id) throws RefusedException {
    return SignedRelease.verify(message(id), List.of(KEY.getPublic()));
  }

  byte[] message(String id) {
    return retained.getOrDefault(Topics.of(id, UpdateTopics.RELEASE), new byte[0]);
  }

  /** The vehicles for which a release is retained. */
  List<String> addressed() {
    return retained.keySet().stream()
        .filter(topic -> topic.endsWith(UpdateTopics.RELEASE))
        .map(topic -> Topics.parse(topic).orElseThrow().id())
        .toList();
  }

  List<String> parts() {
    return retained.keySet().stream().filter(topic -> topic.contains("/parts/")).toList();
  }

  void say(String id, String name, byte[] payload) {
    put(Topics.of(id, name), payload);
  }

  @Override
  public void publish(Map<String, byte[]> messages, boolean keep) {
    published.addAll(messages.keySet());
    if (keep) {
      messages.forEach(this::put);
    }
  }

  @Override
  public int connection() {
    return connection;
  }

  private void put(String topic, byte[] payload) {
    retained.compute(topic, (same, old) -> payload.length == 0 ? null : payload);
    heard.accept(topic, payload, false);
  }
}
