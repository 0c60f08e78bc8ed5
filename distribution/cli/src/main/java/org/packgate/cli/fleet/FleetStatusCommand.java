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
import java.util.concurrent.atomic.AtomicLong;
import org.packgate.cli.Usage;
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
    AtomicLong lastNanos = new AtomicLong();
    Reports reports =
        new Reports(
            (id, kind) -> true,
            (id, kind, heard, retained) -> {
              if (retained) {
                lastNanos.set(System.nanoTime());
              }
              return fleet.read(id, kind, heard, retained);
            },
            FleetStatusCommand::tell);
    Set<Kind> kinds = EnumSet.copyOf(Kind.RETAINED);
    if (!bundles) {
      kinds.remove(Kind.INVENTORY_BASE);
    }
    LinkSettings link = broker.link(spec, BrokerOptions.uniqueClientId());
    // After the first, a notice is of a lost connection, which may have cut the list short.
    List<String> notices = new CopyOnWriteArrayList<>();
    try (Subscriber subscriber =
        new Subscriber(
            link, Subscriber.Queue.NONE, vehicles.filters(spec, kinds), reports, notices::add)) {
      subscriber.start();
      lastNanos.set(System.nanoTime());
      long left;
      while ((left = lastNanos.get() + (long) (quietSeconds * 1e9) - System.nanoTime()) > 0
          && notices.size() == 1) {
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

  private static void tell(String notice) {
    System.err.println("packgate: " + notice);
  }
}
