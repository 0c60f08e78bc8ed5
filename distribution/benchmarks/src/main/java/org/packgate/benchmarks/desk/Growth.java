package org.packgate.benchmarks.desk;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import org.packgate.benchmarks.Ports;

/** The gateway at ten times the usual size. It exits if its heap runs out, which fails the run. */
final class Growth {
  /** One size of a measurement. */
  private interface Trial {
    Cost at(Bench bench, int size) throws IOException, InterruptedException;
  }

  private Growth() {}

  static void cells(Bench bench) throws IOException, InterruptedException {
    compare(bench, "cells", 100, Growth::drive);
  }

  static void outbox(Bench bench) throws IOException, InterruptedException {
    compare(bench, "MB of outbox, started and drained", 6, Growth::drain);
  }

  static void donors(Bench bench) throws IOException, InterruptedException {
    compare(
        bench,
        "donors, learned",
        100,
        (each, count) ->
            each.measure(
                each.packgate(
                    "rul learn --rated 1 --eol 0.8 --out prior.json",
                    Inputs.donors(each.folder(), count))));
    compare(bench, "donors, in the gateway", 100, Growth::forecast);
  }

  private static void compare(Bench bench, String what, int usual, Trial trial)
      throws IOException, InterruptedException {
    Cost small = trial.at(bench.in("usual"), usual);
    Bench.print("%d %s: %s", usual, what, small);
    Cost large = trial.at(bench.in("large"), 10 * usual);
    Bench.print("%d %s: %s", 10 * usual, what, large);
    Bench.print("ten times the size: %s", large.against(small));
  }

  private static Cost drive(Bench bench, int cells) throws IOException, InterruptedException {
    int brokerPort = Ports.free();
    int webPort = Ports.free();
    pack(bench, cells);
    bench.configure("acquisition.simulator", "speed = 0", "days = 2");
    bench.configure("uplink.mqtt", "broker = tcp://127.0.0.1:" + brokerPort);
    bench.configure("dashboard", "port = " + webPort);
    Child broker = broker(bench, brokerPort);
    try (broker;
        Child gateway = bench.gateway()) {
      Cost cost =
          gateway.until(
              () ->
                  bench.hasFinished()
                      && bench.figure("uplink", "acknowledged") > 0
                      && bench.figure("uplink", "waiting") == 0);
      try (InputStream page =
          URI.create("http://127.0.0.1:" + webPort + "/metrics").toURL().openStream()) {
        Bench.print(
            "  %s samples, %s records delivered, %d bytes of metrics, warnings %s",
            bench.status("samples"),
            bench.status("uplink", "acknowledged"),
            page.readAllBytes().length,
            bench.status("warnings"));
      }
      return cost;
    }
  }

  private static Cost drain(Bench bench, int megabytes) throws IOException, InterruptedException {
    int port = Ports.free();
    pack(bench, 4);
    bench.configure("acquisition.simulator", "speed = 0", "parked.step = 1");
    bench.configure(
        "uplink.mqtt",
        "broker = tcp://127.0.0.1:" + port,
        "parked.seconds = 1",
        "outbox.megabytes = " + megabytes);
    try (Child filling = bench.gateway()) {
      filling.until(() -> bench.figure("uplink", "dropped") > 0);
    }
    bench.configure("acquisition.simulator", "speed = 1");
    Child broker = broker(bench, port);
    try (broker;
        Child gateway = bench.gateway()) {
      Bench.print("  start: %s", gateway.until(() -> bench.figure("uplink", "waiting") > 0));
      Cost cost = gateway.until(() -> bench.figure("uplink", "waiting") == 0);
      Bench.print("  %s records delivered", bench.status("uplink", "acknowledged"));
      return cost;
    }
  }

  private static Cost forecast(Bench bench, int donors) throws IOException, InterruptedException {
    pack(bench, 4);
    bench.configure(
        "acquisition.simulator",
        "speed = 0",
        "days = 60",
        "step = 10",
        "parked.step = 120",
        "ageing.rate = 5");
    bench.configure("prognostics", "prior = ../prior.json");
    try (Child gateway = bench.gateway()) {
      Cost cost = gateway.until(bench::hasFinished);
      Bench.print(
          "  from %d donors: %s cycles left, warnings %s",
          donors, bench.status("life", "rul_cycles"), bench.status("warnings"));
      return cost;
    }
  }

  static void pack(Bench bench, int cells) throws IOException {
    bench.configure(
        "pack", "id = bench", "cell = generic-nmc", "capacity = 60", "series = " + cells);
  }

  /** With no configuration file, Mosquitto listens on loopback only. */
  private static Child broker(Bench bench, int port) throws IOException {
    return bench.start(new ProcessBuilder("mosquitto", "-p", Integer.toString(port)));
  }
}
