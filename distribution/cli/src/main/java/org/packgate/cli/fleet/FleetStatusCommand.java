package org.packgate.cli.fleet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.packgate.cli.Usage;
import org.packgate.lib.mqtt.Inbox;
import org.packgate.lib.mqtt.LinkSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Lists the vehicles from the messages that the broker retains. */
@Command(
    name = "status",
    description = "Lists the vehicles as the broker last heard them.",
    footer = "  packgate fleet status --broker tcp://localhost:1883")
final class FleetStatusCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin BrokerOptions broker;
  @Mixin VehicleOptions vehicles;

  @Option(names = "--json", description = "Prints one JSON object.")
  boolean json;

  @Option(
      names = "--bundles",
      description = "Also lists the hash of each bundle and file that runs, and the trusted keys.")
  boolean bundles;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description = "The silence that ends the broker's list. Default: 1.")
  double quietSeconds = 1;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Usage.require(spec, "--wait", quietSeconds, 0.1, 600);
    Fleet fleet = listen();
    List<Vehicle> heard = new ArrayList<>(fleet.vehicles());
    Set<String> missing = new LinkedHashSet<>(vehicles.ids);
    heard.forEach(vehicle -> missing.remove(vehicle.id()));
    if (heard.isEmpty() || !missing.isEmpty()) {
      tell(
          "the broker has nothing from "
              + (missing.isEmpty() ? "any vehicle" : String.join(", ", missing))
              + ", or does not let this user read it");
    }
    if (fleet.isFull()) {
      tell("only " + Fleet.MOST_VEHICLES + " vehicles are listed");
    }
    missing.forEach(id -> heard.add(Vehicle.unheard(id)));
    System.out.println(
        json
            ? FleetText.json(heard)
            : FleetText.table(heard) + SoftwareText.tables(heard, bundles));
    return missing.isEmpty() ? 0 : 1;
  }

  /** MQTT does not mark the last retained message, so a silence must. */
  private Fleet listen() throws IOException, InterruptedException {
    Fleet fleet = new Fleet();

    Reports reports = new Reports((id, kind) -> true, fleet, FleetStatusCommand::tell);
    Silence silence = new Silence(reports);
    Set<Kind> kinds = EnumSet.copyOf(Kind.RETAINED);
    if (!bundles) {
      kinds.remove(Kind.INVENTORY_BASE);
    }
    LinkSettings link = broker.link(spec, BrokerOptions.uniqueClientId());
    // After the first, a notice is of a lost connection, which may have cut the list short.
    List<String> notices = new CopyOnWriteArrayList<>();
    try (Subscriber subscriber =
        new Subscriber(
            link, Subscriber.Queue.NONE, vehicles.filters(spec, kinds), silence, notices::add)) {
      subscriber.start();
      silence.begin();
      long left;
      while ((left = (long) (quietSeconds * 1e9) - silence.nanos()) > 0 && notices.size() == 1) {
        TimeUnit.NANOSECONDS.sleep(left);
      }
    }
    if (notices.size() > 1) {
      throw new IOException(notices.get(1));
    }
    if (reports.skippedMessages() > 0) {
      tell("messages skipped: " + reports.skippedMessages());
    }
    return fleet;
  }

  /** The time since a retained message. Time spent on reading one is no silence. */
  private static final class Silence implements Inbox {
    private final Inbox inbox;
    private long sinceNanos;

    Silence(Inbox inbox) {
      this.inbox = inbox;
    }

    synchronized void begin() {
      sinceNanos = System.nanoTime();
    }

    synchronized long nanos() {
      return System.nanoTime() - sinceNanos;
    }

    @Override
    public synchronized boolean accept(String topic, byte[] payload, boolean retained)
        throws IOException {
      boolean taken = inbox.accept(topic, payload, retained);
      if (retained) {
        begin();
      }
      return taken;
    }

    @Override
    public void skipped(String topic, String reason) {
      inbox.skipped(topic, reason);
    }
  }

  private static void tell(String notice) {
    System.err.println("packgate: " + notice);
  }
}
