package org.packgate.cli.fleet;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.time.InstantSource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.StopSignal;
import org.packgate.cli.Usage;
import org.packgate.lib.mqtt.LinkSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints what the vehicles send, a line for each record. */
@Command(
    name = "watch",
    description = "Prints what the vehicles send, decoded and without duplicates.",
    footer = "  packgate fleet watch --broker tcp://localhost:1883 --only telemetry")
final class WatchCommand implements Callable<Integer> {
  private static final double GLANCE_SECONDS = 0.05;

  enum Style {
    JSON,
    INFLUX
  }

  @Spec CommandSpec spec;
  @Mixin BrokerOptions broker;
  @Mixin VehicleOptions vehicles;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "KIND",
      description =
          "Any of telemetry, state, status, alarms, events, update, shadow. Default: all.")
  Set<Kind> only = new LinkedHashSet<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "json (the default), or influx for InfluxDB's line protocol.")
  Style format = Style.JSON;

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description = "Shares the messages with the other watchers of this group.")
  @Nullable String group;

  @Option(
      names = "--session",
      paramLabel = "NAME",
      description = "Has the broker keep messages between runs. Each watcher needs its own name.")
  @Nullable String session;

  @Option(names = "--count", paramLabel = "LINES", description = "Ends after so many lines.")
  long count = Long.MAX_VALUE;

  @Option(names = "--duration", paramLabel = "SECONDS", description = "Ends after so long.")
  double seconds = Double.POSITIVE_INFINITY;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Usage.require(spec, "--count", count, 1, Double.POSITIVE_INFINITY);
    Usage.require(spec, "--duration", seconds, 0, Double.POSITIVE_INFINITY);
    Set<Kind> kinds = only.isEmpty() ? Kind.PRINTED : only;
    if (!Kind.PRINTED.containsAll(kinds)) {
      throw Usage.wrong(spec, "an inventory cannot be watched; see fleet status --bundles");
    }
    String prefix =
        group == null ? "" : Subscriber.SHARED + VehicleOptions.level(spec, "--group", group) + "/";
    List<String> filters =
        vehicles.filters(spec, kinds).stream().map(filter -> prefix + filter).toList();
    // A gateway's identifier is "packgate-" and its id, so none can be the same.
    LinkSettings link =
        broker.link(
            spec,
            session == null
                ? BrokerOptions.uniqueClientId()
                : "packgate.watch." + VehicleOptions.level(spec, "--session", session));
    Consumer<String> notices = notice -> System.err.println("packgate: " + notice);
    Printer printer =
        new Printer(
            format == Style.JSON ? Lines::json : new InfluxLines(InstantSource.system()),
            new FileOutputStream(FileDescriptor.out),
            count,
            notices);
    // A session may still have the subscriptions of a run with other options.
    Reports reports =
        new Reports((id, kind) -> vehicles.includes(id) && kinds.contains(kind), printer, notices);
    StopSignal stop = StopSignal.listen();
    try (Subscriber subscriber =
        new Subscriber(
            link,
            session == null ? Subscriber.Queue.UNTIL_CLOSED : Subscriber.Queue.FOR_EVER,
            filters,
            reports,
            notices)) {
      subscriber.start();
      long since = System.nanoTime();
      boolean stopped = false;
      while (!stopped && !printer.isDone() && (System.nanoTime() - since) / 1e9 < seconds) {
        stopped = stop.await(GLANCE_SECONDS);
      }
    }
    notices.accept(printer.summary() + ", messages skipped: " + reports.skippedMessages());
    printer.check();
    return 0;
  }
}
