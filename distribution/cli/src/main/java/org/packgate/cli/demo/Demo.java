package org.packgate.cli.demo;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.packgate.cli.StopSignal;
import org.packgate.cli.serve.FleetSite;
import org.packgate.launcher.Home;
import org.packgate.launcher.LaunchedGateway;
import org.packgate.lib.modem.ModemPort;
import org.packgate.lib.web.Access;

/** Puts the demo's parts together, and looks at the gateway four times a second. */
final class Demo {
  private static final double GLANCE_SECONDS = 0.25;
  private final DemoCommand options;
  private final Path scratch;
  private final Screen screen = new Screen();

  Demo(DemoCommand options, Path scratch) {
    this.options = options;
    this.scratch = scratch;
  }

  void runUntil(StopSignal stop) throws IOException, InterruptedException {
    try (LoopbackBroker broker = new LoopbackBroker(options.brokerPort, scratch.resolve("broker"));
        Wire wire = new Wire(broker.port());
        Depot depot = new Depot(broker.port(), scratch);
        FleetSite site =
            new FleetSite(depot.link(), Access.loopback(options.fleetPort), notice -> {});
        ModemPort modem = options.gprs ? DemoModem.plugIn(scratch.resolve("modem")) : null) {
      Setup setup = new Setup(options, scratch.resolve("config"), wire.port());
      int port = freePort(options.port);
      setup.write(port, depot.publicKey(), modem != null);
      site.start();
      depot.start();
      Path data = scratch.resolve("data");
      try (LaunchedGateway gateway =
          new LaunchedGateway(Home.ofThisProcess(), setup.folder, data)) {
        String dashboard = "http://" + LoopbackBroker.HOST + ":" + port + "/";
        screen.say("Dashboard:  " + dashboard);
        screen.say("Fleet page: " + site.url());
        List<String> commands =
            List.of(
                "packgate status --data " + data,
                "packgate fleet watch --broker " + depot.link().broker().url(),
                "mosquitto_sub -h "
                    + LoopbackBroker.HOST
                    + " -p "
                    + broker.port()
                    + " -t 'packgate/#' -v");
        System.err.println("The gateway is running. Ctrl-C stops it. In another terminal, try:");
        commands.forEach(command -> System.err.println("  " + command));
        List<Act> acts = new ArrayList<>(List.of(new Opening(screen)));
        if (setup.mayHurry()) {
          acts.add(new Ageing(setup, screen));
        }
        acts.add(new Outage(wire, depot, screen));
        acts.add(new Swap(depot, scratch, screen));
        acts.add(
            look -> {
              screen.say("That is the story, and the pack goes on. Next, try:");
              screen.say("  the dashboard, " + dashboard + ", and the fleet page, " + site.url());
              screen.say("  " + commands.get(0));
              screen.say(
                  "  packgate fleet status --bundles --broker " + depot.link().broker().url());
              screen.say("  packgate demo --log FILE --cell CELL    to play a log of your own");
              screen.say("  packgate init --help                    to set up a vehicle");
              return true;
            });
        play(gateway, new ArrayDeque<>(acts), stop);
      } finally {
        screen.end();
      }
    }
  }

  private void play(LaunchedGateway gateway, Deque<Act> acts, StopSignal stop)
      throws IOException, InterruptedException {
    Sightings sightings = new Sightings(screen, options.log == null);
    long start = System.nanoTime();
    boolean over = false;
    while (!over) {
      double left = options.duration - (System.nanoTime() - start) / 1e9;
      over = stop.await(Math.min(left, GLANCE_SECONDS)) || left <= GLANCE_SECONDS;
      Look look = new Look(gateway.status(), (System.nanoTime() - start) / 1e9);
      if (look.field("failures") instanceof List<?> failures && !failures.isEmpty()) {
        throw new IOException("the gateway has failed: " + failures.get(0));
      }
      if (!over && !acts.isEmpty() && acts.element().step(look)) {
        acts.remove();
      }
      sightings.tell(look);
      // With a duration the pages stay, to show what the log left.
      over |=
          options.log != null
              && Double.isInfinite(options.duration)
              && look.hasFinished()
              && look.isSent()
              && (acts.isEmpty() || !acts.element().isUnderWay());
      screen.show(look, over);
    }
  }

  /** Fails here, where the option can be named, and not later in the dashboard's bundle. */
  private static int freePort(int wanted) throws IOException {
    try (ServerSocket socket =
        new ServerSocket(wanted, 1, InetAddress.getAllByName(LoopbackBroker.HOST)[0])) {
      return socket.getLocalPort();
    } catch (BindException e) {
      throw new IOException(
          "the dashboard cannot listen on port " + wanted + "; choose another with --port", e);
    }
  }
}
