package org.packgate.cli.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.PublicKey;
import java.time.Duration;
import java.time.InstantSource;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.packgate.cli.fleet.BrokerOptions;
import org.packgate.cli.fleet.Report;
import org.packgate.cli.fleet.Reports;
import org.packgate.cli.fleet.Subscriber;
import org.packgate.cli.release.Bases;
import org.packgate.cli.release.Content;
import org.packgate.cli.release.Draft;
import org.packgate.cli.release.Heard;
import org.packgate.cli.release.JarCache;
import org.packgate.cli.release.Packer;
import org.packgate.cli.release.Policy;
import org.packgate.cli.release.Rollout;
import org.packgate.lib.mqtt.BrokerAddress;
import org.packgate.lib.mqtt.Credentials;
import org.packgate.lib.mqtt.LinkSettings;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Keys;
import org.packgate.lib.telemetry.Topics;

/** The operator's end of the demo: it notes which records arrive, and signs and sends a release. */
final class Depot implements AutoCloseable {
  private static final int GATE_SECONDS = 3;

  /** Bounds the memory of a demo that is left running. */
  private static final int MOST_RECORDS = 1 << 26;

  private final BrokerAddress broker;
  private final Path scratch;
  private final KeyPair key = Keys.generate();
  private final Heard heard = new Heard(Set.of(Setup.ID));
  private final BitSet arrived = new BitSet();
  private final Subscriber operator;
  private final Subscriber listener;

  Depot(int brokerPort, Path scratch) {
    broker = BrokerAddress.parse("tcp://" + LoopbackBroker.HOST + ":" + brokerPort);
    this.scratch = scratch;
    operator = new Subscriber(link(), Subscriber.Queue.NONE, heard.filters(), heard, notice -> {});
    listener =
        new Subscriber(
            link(),
            Subscriber.Queue.NONE,
            List.of(Topics.of(Setup.ID, Topics.TELEMETRY)),
            new Reports(
                (id, kind) -> true, (id, kind, reports, retained) -> note(reports), notice -> {}),
            notice -> {});
  }

  static Path shippedBundles() {
    return Path.of(System.getProperty("packgate.home"), "bundles");
  }

  /** For a new client, straight to the broker. */
  LinkSettings link() {
    return new LinkSettings(
        broker, BrokerOptions.uniqueClientId(), Credentials.NONE, 60, Duration.ofSeconds(30));
  }

  PublicKey publicKey() {
    return key.getPublic();
  }

  void start() throws IOException, InterruptedException {
    listener.start();
  }

  synchronized long missingUpTo(long seq) {
    return seq - arrived.get(1, (int) Math.min(seq + 1, MOST_RECORDS)).cardinality();
  }

  Rollout send(Path jar) throws IOException, InterruptedException {
    operator.start();
    Draft draft = new Draft();
    draft.contents.add(Content.jar(Item.Kind.BUNDLE, jar));
    draft.gateSeconds = GATE_SECONDS;
    Bases bases = new Bases(JarCache.in(scratch.resolve("jars")));
    bases.addShipped(shippedBundles());
    return new Rollout(
        Set.of(Setup.ID),
        new Packer(draft, key, bases, InstantSource.system()),
        new Policy(1, 1, 0, Policy.Offline.WAIT, true),
        operator,
        heard,
        notice -> {});
  }

  @Override
  public void close() {
    operator.close();
    listener.close();
  }

  private synchronized boolean note(List<Report> reports) {
    for (Report report : reports) {
      long seq = report.number().orElse(0);
      if (seq > 0 && seq < MOST_RECORDS) {
        arrived.set((int) seq);
      }
    }
    return true;
  }
}
