package org.packgate.uplink.mqtt.link;

import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.mqtt.Connection;
import org.packgate.lib.mqtt.Failures;
import org.packgate.lib.mqtt.LinkSettings;
import org.packgate.lib.mqtt.Meter;

/** The one thread that connects by the best route, keeps the accounts, and connects again. */
public final class Sender {
  private static final System.Logger LOG = System.getLogger(Sender.class.getName());
  private static final long STOP_LIMIT_MILLIS = 5000;

  /**
   * After a broker's restart, the fleet's watchers must subscribe again before they can hear us.
   */
  private static final long RESUBSCRIBE_MILLIS = 1000;

  /** Keep-alives are counted, and a new month is seen, at least this often. */
  private static final long ACCOUNTS_MILLIS = 600_000;

  private static final long REDISCOVERY_MILLIS = 86_400_000;
  private final LinkSettings settings;
  private final Manifest manifest;
  private final Cargo cargo;
  private final Routes routes;
  private final Commands commands;
  private final Waiter waiter;
  private final StateLane state;
  private final Probe probe;
  private final Meter meter = new Meter();
  private final Thread thread = new Thread(this::run, "packgate-uplink");
  private long countedBytes;
  private long discoveryDueMillis = Long.MIN_VALUE;
  private boolean lost;
  private volatile boolean parked;
  private volatile @Nullable String connectedBy;

  public Sender(
      LinkSettings settings,
      Manifest manifest,
      Cargo cargo,
      Routes routes,
      Commands commands,
      Waiter waiter) {
    this.settings = settings;
    this.manifest = manifest;
    this.cargo = cargo;
    this.routes = routes;
    this.commands = commands;
    this.waiter = waiter;
    state = new StateLane(manifest, cargo);
    probe = new Probe(settings, waiter::wake);
  }

  public void start() {
    thread.setDaemon(true);
    thread.start();
  }

  public void parked(boolean now) {
    if (now != parked) {
      parked = now;
      waiter.wake();
    }
  }

  /** The name of the route in use; empty with no connection. */
  public Optional<String> route() {
    return Optional.ofNullable(connectedBy);
  }

  /** The bytes since the start. */
  public Meter meter() {
    return meter;
  }

  public List<String> warnings() {
    return Stream.concat(
            connectedBy == null ? routes.failures().stream() : Stream.empty(),
            commands.refusal().stream())
        .toList();
  }

  public void close() throws InterruptedException {
    waiter.stop();
    thread.join(STOP_LIMIT_MILLIS);
  }

  private void run() {
    try {
      while (!waiter.isStopping()) {
        long due = keepHouse();
        Route route = routes.next();
        if (route != null && route.dueMillis() <= Waiter.nowMillis()) {
          use(route);
        } else {
          waiter.pauseUntil(route == null ? due : Math.min(due, route.dueMillis()));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns when to do so again. */
  private long keepHouse() {
    long now = Waiter.nowMillis();
    cargo.dating().look(cargo.outbox().counts().nextSeq());
    cargo.events().write();
    cargo.dating().write();
    cargo.budget().tick(now / 1000.0, cargo.dating().unixSeconds());
    try {
      routes.update(now, parked, cargo.events().raised());
    } catch (RuntimeException e) {
      LOG.log(System.Logger.Level.WARNING, "a bearer failed", e);
    }
    return now + ACCOUNTS_MILLIS;
  }

  private long attend(Route route) throws IOException {
    count(route);
    long due = keepHouse();
    if (!routes.stands(route)) {
      throw new IOException("the modem has gone");
    }
    return connectedBy != null && routes.isFallback(route)
        ? Math.min(due, probe.pump(Waiter.nowMillis(), parked))
        : due;
  }

  private void count(Route route) {
    long bytes = meter.lineBytes() - countedBytes;
    countedBytes += bytes;
    cargo.budget().spend(routes.isMetered(route) ? bytes : 0);
  }

  private void use(Route route) throws InterruptedException {
    long since = 0;
    Session session = null;
    String reason = "";
    try (Socket line = route.line();
        Connection connection = new Connection(settings, () -> line, meter, waiter::wake)) {
      session =
          new Session(
              connection, settings.patience(), route, manifest, cargo, waiter, () -> attend(route));
      session.open(commands.inbox(manifest));
      since = Waiter.nowMillis();
      connected(route, since);
      session.serve(
          commands,
          state,
          lost ? RESUBSCRIBE_MILLIS : 0,
          () -> routes.isFallback(route) && probe.hasReached(),
          discovery(session));
      routes.failBack();
    } catch (MqttException | IOException | RuntimeException e) {
      reason = Failures.describe(e);
      String message = "no link to the broker at " + where(route) + ": " + reason;
      if (route.failure(message) && !waiter.isStopping()) {
        LOG.log(System.Logger.Level.WARNING, message);
      }
    }
    long now = Waiter.nowMillis();
    route.ended(
        now,
        connectedBy == null ? 0 : now - since,
        session != null && session.hasDelivered(),
        parked);
    lost = !reason.isEmpty();
    connectedBy = null;
    commands.closed(reason);
    cargo.budget().onFreeRoute(false);
    count(route);
  }

  private void connected(Route route, long nowMillis) {
    if (routes.isFallback(route)) {
      probe.begin(nowMillis);
    } else {
      probe.confirmed();
    }
    cargo.budget().onFreeRoute(!routes.isMetered(route));
    route.failure(null);
    connectedBy = route.name();
    LOG.log(System.Logger.Level.INFO, "connected to " + where(route));
  }

  private Lane discovery(Session session) throws IOException {
    String prefix = manifest.discoveryPrefix();
    // A broker that restarts may have lost them, but they are too long to repeat over a modem's
    // every drop.
    boolean due = Waiter.nowMillis() >= discoveryDueMillis || "system".equals(connectedBy);
    return prefix != null && due
        ? session.discovery(
            prefix, () -> discoveryDueMillis = Waiter.nowMillis() + REDISCOVERY_MILLIS)
        : (nowMillis, last) -> Waiter.NEVER;
  }

  private String where(Route route) {
    return settings.broker().url() + (route.bearer() == null ? "" : " by " + route.name());
  }
}
