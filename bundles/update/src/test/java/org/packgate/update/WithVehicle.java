package org.packgate.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.PublicKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.api.settings.Folders;
import org.packgate.lib.release.Hashes;
import org.packgate.lib.release.Inventory;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.KeyFiles;
import org.packgate.lib.release.Keys;
import org.packgate.lib.release.Parcel;
import org.packgate.lib.release.Release;
import org.packgate.lib.release.Report;
import org.packgate.lib.release.Report.State;
import org.packgate.lib.release.SignedRelease;
import org.packgate.lib.release.UpdateTopics;

/** An updater on a fake clock, in a vehicle that drives and has a link. */
abstract class WithVehicle {
  static final KeyPair KEYS = Keys.generate();
  static final KeyPair OTHER = Keys.generate();

  @TempDir Path folder;
  final FakeBroker broker = new FakeBroker();
  final FakeLauncher launcher = new FakeLauncher();
  final Map<String, Object> status =
      new HashMap<>(
          Map.of(
              "id",
              "van",
              "method",
              "fused",
              "samples",
              1,
              "soc",
              0.5,
              "in_use",
              true,
              "sample_age_s",
              0.5));
  final Map<String, Object> trial =
      new HashMap<>(Map.of("known_before", true, "largest_step", 0.0, "allowed_step", 0.02));
  Updater updater;
  boolean sampling = true;
  long nowMillis;
  long dueMillis;
  private long counter;
  private int samples;
  private boolean woken;

  @BeforeEach
  void start() throws IOException {
    status.put("trial", trial);
    trustFile(KEYS);
    boot();
  }

  void trustFile(KeyPair keys) throws IOException {
    Files.writeString(folder.resolve("fleet.pub"), KeyFiles.pem(keys.getPublic()));
  }

  /** A new updater, with no warning to the old one. */
  void boot() {
    broker.cut();
    updater =
        new Updater(
            new Folders(folder, folder),
            "fleet.pub",
            new Patience(10, 30, 240),
            new Box(launcher, () -> status),
            () -> woken = true);
    connect();
  }

  void connect() {
    broker.up = true;
    updater.connected(broker);
    run(0);
  }

  /** Calls the updater only when it is woken or due. */
  void run(int seconds) {
    for (long end = nowMillis + 1000L * seconds; ; nowMillis += 100) {
      samples = launcher.mode.equals("trial") ? samples + (sampling ? 1 : 0) : 0;
      trial.put("samples", samples);
      for (int calls = 0; woken || nowMillis >= dueMillis; calls++) {
        assertThat(calls).as("calls at one instant").isLessThan(1000);
        woken = false;
        dueMillis = updater.pump(nowMillis);
      }
      if (nowMillis >= end) {
        return;
      }
    }
  }

  static byte[] bytes(int seed, int size) {
    byte[] bytes = new byte[size];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  Item item(Item.Kind kind, String name, byte[] content) {
    broker.put(content);
    return new Item(kind, name, Parcel.of(content), null);
  }

  Item jar(int seed) {
    return item(Item.Kind.BUNDLE, FakeLauncher.BUNDLE, bytes(seed, 40_000));
  }

  Item file(String name) {
    return item(Item.Kind.FILE, name, bytes(1, 20));
  }

  Release release(List<Item> items, List<PublicKey> keys, Release.Flag... flags) {
    return new Release(
        ++counter,
        List.of("bus", "van"),
        items,
        List.of(),
        List.of(),
        List.of(),
        Set.of(flags),
        0,
        keys);
  }

  byte[] signed(Item item, Release.Flag... flags) {
    return SignedRelease.sign(release(List.of(item), List.of(), flags), KEYS);
  }

  byte[] signed(Release.Flag flag) {
    return SignedRelease.sign(release(List.of(), List.of(), flag), KEYS);
  }

  byte[] send(byte[] message) {
    updater.received(message);
    run(0);
    return message;
  }

  Report.Entry news(byte[] message) throws IOException {
    return Report.read(broker.retained.get(UpdateTopics.REPORT))
        .about(SignedRelease.id(message))
        .orElseThrow();
  }

  void expect(byte[] message, State state, String reason) throws IOException {
    assertThat(news(message).state()).as(news(message).reason()).isEqualTo(state);
    assertThat(news(message).reason()).contains(reason);
  }

  void commits(byte[] message) throws IOException {
    send(message);
    run(11);
    expect(message, State.COMMITTED, "");
  }

  Inventory inventory() throws IOException {
    return Inventory.read(
            broker.retained.get(UpdateTopics.INVENTORY_BASE),
            broker.retained.get(UpdateTopics.INVENTORY))
        .orElseThrow();
  }

  /** Every stored file, with its hash. */
  Map<Path, String> disk() throws IOException {
    Map<Path, String> hashes = new HashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        hashes.put(file, Hashes.of(file));
      }
    }
    return hashes;
  }

  void damage(String... names) throws IOException {
    for (String name : names) {
      Files.writeString(folder.resolve("update").resolve(name), "worn flash, worn flash");
    }
  }
}
