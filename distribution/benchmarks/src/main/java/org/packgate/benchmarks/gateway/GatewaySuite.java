package org.packgate.benchmarks.gateway;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;

/** Measures the packaged gateway as a whole process, and prints each figure beside its target. */
public final class GatewaySuite {
  private static final int STARTS = 5;
  private static final List<String> PARTS = List.of("start", "steady", "swap");
  private static final int WARM_SECONDS = 30;
  private static final int MEASURED_SECONDS = 60;
  private static final int LOG_SECONDS = 2 * (WARM_SECONDS + MEASURED_SECONDS);
  private static final int SWAPS = 100;
  private static final int DAY_SECONDS = 86_400;
  private final Path home;
  private final Path work;
  private final Broker broker;
  private final Karaf karaf;
  private final String driving;

  private GatewaySuite(Path home, Path work, Broker broker, Karaf karaf) throws IOException {
    this.home = home;
    this.work = work;
    this.broker = broker;
    this.karaf = karaf;
    driving =
        "interval = 0.1\nfile = " + CanLogs.drive(work.resolve("drive.log"), LOG_SECONDS, 2000);
  }

  /**
   * Takes Packgate's archive, its Debian package, Karaf's archive, an empty folder on a real disk,
   * and any parts to pick.
   */
  public static void main(String[] args) throws Exception {
    Path work = Path.of(args[3]).toAbsolutePath();
    Path home = Child.unpack(Path.of(args[0]), work.resolve("packgate"));
    System.out.printf("%-52s %9s %9s %7s%n", "Gateway", "measured", "target", "ratio");
    row("Vehicle package, MB", Files.size(Path.of(args[1])) / 1e6, 10);
    try (Broker broker = new Broker(work)) {
      GatewaySuite suite =
          new GatewaySuite(home, work, broker, new Karaf(Path.of(args[2]), work.resolve("karaf")));
      suite.run(args.length > 4 ? List.of(args).subList(4, args.length) : PARTS);
    }
  }

  private void run(List<String> parts) throws Exception {
    for (String part : parts) {
      switch (part) {
        case "start" -> starts();
        case "steady" -> steadyState();
        case "swap" -> swaps();
        default -> throw new IllegalArgumentException(part + " is not one of " + PARTS);
      }
    }
  }

  private void steadyState() throws Exception {
    Gateway parked =
        gateway(
            "parked",
            "parked.after = 0\nfile = "
                + CanLogs.rest(work.resolve("rest.log"), DAY_SECONDS / 24, 25),
            broker.plain());
    // It has so little to do that its code takes minutes to be compiled, so it starts first.
    try (Child atRest = parked.start()) {
      parkedDay();
      TimeUnit.SECONDS.sleep(WARM_SECONDS);
      steadyState(parked, atRest);
    }
  }

  private void starts() throws Exception {
    Gateway gateway = gateway("start", driving, broker.plain());
    List<Start> ours = new ArrayList<>();
    List<Start> theirs = new ArrayList<>();
    for (int round = 0; round <= STARTS; round++) {
      theirs.add(Start.of(karaf.start(), karaf::isUp));
      ours.add(Start.of(gateway.start(), gateway::hasEstimate));
    }
    row("Karaf's warm start, s", warmMedian(theirs, Start::seconds));
    row(
        "Start to first estimate, s",
        warmMedian(ours, Start::seconds),
        warmMedian(theirs, Start::seconds) / 2);
    row("Karaf's warm start, processor s", warmMedian(theirs, Start::cpuSeconds));
    row(
        "Start to first estimate, processor s",
        warmMedian(ours, Start::cpuSeconds),
        warmMedian(theirs, Start::cpuSeconds) / 2);
  }

  private void steadyState(Gateway parked, Child atRest) throws Exception {
    Gateway plain = gateway("plain", driving, broker.plain());
    Gateway tls = gateway("tls", driving, broker.tls());
    try (Child baseline = karaf.start();
        Child onPlain = plain.start();
        Child onTls = tls.start()) {
      baseline.await(karaf::isUp);
      onPlain.await(plain::hasEstimate);
      onTls.await(tls::hasEstimate);
      atRest.await(parked::hasEstimate);
      plain.visitDashboard();
      tls.visitDashboard();
      TimeUnit.SECONDS.sleep(WARM_SECONDS);
      double drivingCpu = onPlain.cpuSeconds();
      double parkedCpu = atRest.cpuSeconds();
      long written = onPlain.writtenBytes();
      TimeUnit.SECONDS.sleep(MEASURED_SECONDS);
      row(
          "Processor, driving, % of a core",
          100 * (onPlain.cpuSeconds() - drivingCpu) / MEASURED_SECONDS, 2);
      row(
          "Processor, parked, % of a core",
          100 * (atRest.cpuSeconds() - parkedCpu) / MEASURED_SECONDS, 0.2);
      row(
          "Written in a driving hour, MB",
          megabytesSince(written, onPlain) * 3600 / MEASURED_SECONDS,
          8);
      row("Karaf resident, MB", baseline.residentMegabytes());
      double target = Math.min(80, 0.8 * baseline.residentMegabytes());
      row("Resident, MB", onPlain.residentMegabytes(), target);
      row("Resident with TLS, MB", onTls.residentMegabytes(), target);
      plain.requireWork(10 * (WARM_SECONDS + MEASURED_SECONDS - 1));
      tls.requireWork(10 * (WARM_SECONDS + MEASURED_SECONDS - 1));
      parked.requireWork(MEASURED_SECONDS / 10);
    }
  }

  /** In fast time, in which records would share writes that in real time they do not. */
  private void parkedDay() throws Exception {
    Gateway gateway =
        gateway(
            "day",
            "speed = 7200\nfile = " + CanLogs.rest(work.resolve("day.log"), DAY_SECONDS, 10),
            broker.plain() + "batch.seconds = 0");
    try (Child child = gateway.start()) {
      child.await(gateway::hasEstimate);
      long written = child.writtenBytes();
      child.await(gateway::hasFinished);
      row("Written in a parked day, MB", megabytesSince(written, child), 2);
      gateway.requireWork(DAY_SECONDS / 20);
    }
  }

  private void swaps() throws Exception {
    Gateway gateway =
        gateway(
            "swap",
            "interval = 0.1\nspeed = 10\nfile = "
                + CanLogs.drive(work.resolve("swap.log"), 3600, 250),
            broker.plain());
    try (DirectoryStream<Path> fused =
        Files.newDirectoryStream(home.resolve("bundles"), "estimation-fused-*.jar")) {
      double[] gaps = Swaps.gaps(gateway, fused.iterator().next(), work, SWAPS);
      row("Swap, median, ms", gaps[SWAPS / 2]);
      row("Swap, 99th percentile, ms", gaps[SWAPS * 99 / 100 - 1], 50);
    }
  }

  private Gateway gateway(String name, String source, String uplink)
      throws IOException, GeneralSecurityException {
    return new Gateway(home, work.resolve(name), source, uplink);
  }

  private static double megabytesSince(long written, Child child) throws IOException {
    if (child.writtenBytes() == written) {
      throw new IOException("no writes were counted; the work folder must be on a disk");
    }
    return (child.writtenBytes() - written) / 1e6;
  }

  /** The first start fills the caches, and does not count. */
  private static double warmMedian(List<Start> starts, ToDoubleFunction<Start> figure) {
    return starts.stream().skip(1).mapToDouble(figure).sorted().toArray()[STARTS / 2];
  }

  private static void row(String name, double value) {
    System.out.printf(Locale.ROOT, "%-52s %9.2f%n", name, value);
  }

  private static void row(String name, double value, double target) {
    System.out.printf(
        Locale.ROOT,
        "%-52s %9.2f %9.2f %7.2f%s%n",
        name,
        value,
        target,
        value / target,
        value > target ? "  missed" : "");
  }

  private record Start(double seconds, double cpuSeconds) {
    /** Time to finish starting, so that the stop is an orderly one. */
    private static final long LINGER_MILLIS = 1000;

    static Start of(Child child, Child.Condition ready) throws IOException, InterruptedException {
      try (child) {
        Start start = new Start(child.await(ready), child.cpuSeconds());
        Thread.sleep(LINGER_MILLIS);
        return start;
      }
    }
  }
}
