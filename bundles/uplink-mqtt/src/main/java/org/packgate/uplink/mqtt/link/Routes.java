package org.packgate.uplink.mqtt.link;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.link.Bearer;

/** Chooses between the system's network and the bearers. Only the sender's thread changes it. */
public final class Routes {
  /** Which routes may be used. */
  public enum Choice {
    AUTO,
    SYSTEM,
    MODEM
  }

  /** A broker's restart should not wake the modem. */
  private static final int FAILURES_BEFORE_MODEM = 2;

  private final Choice choice;
  private final boolean systemMetered;
  private final Supplier<List<Bearer>> bearers;
  private final RandomGenerator random = new Random();
  private final Route system = new Route(null, random);
  private final List<Route> modems = new CopyOnWriteArrayList<>();
  private boolean parked;
  private long raised;

  public Routes(Choice choice, boolean systemMetered, Supplier<List<Bearer>> bearers) {
    this.choice = choice;
    this.systemMetered = systemMetered;
    this.bearers = bearers;
  }

  /** Takes in the bearers that came and went, a change of activity, and new alarms. */
  void update(long nowMillis, boolean nowParked, long alarmsRaised) {
    List<Bearer> present = bearers.get();
    modems.removeIf(route -> !present.contains(route.bearer()));
    for (Bearer bearer : present) {
      boolean fresh = modems.stream().noneMatch(route -> bearer.equals(route.bearer()));
      if (fresh) {
        modems.add(new Route(bearer, random));
      }
      if (fresh || nowParked != parked) {
        bearer.parked(nowParked);
      }
    }
    if (alarmsRaised != raised || (parked && !nowParked)) {
      allowed().forEach(route -> route.cutShort(nowMillis));
    }
    parked = nowParked;
    raised = alarmsRaised;
  }

  /** The route to try next, at its time; null if there is none. */
  @Nullable Route next() {
    boolean systemOnly = choice == Choice.AUTO && system.failures() < FAILURES_BEFORE_MODEM;
    // Of two that are due, the longer overdue goes first, so that neither starves the other.
    return systemOnly
        ? system
        : allowed().stream().min(Comparator.comparingLong(Route::dueMillis)).orElse(null);
  }

  private List<Route> allowed() {
    return switch (choice) {
      case SYSTEM -> List.of(system);
      case MODEM -> modems;
      case AUTO -> Stream.concat(Stream.of(system), modems.stream()).toList();
    };
  }

  boolean stands(Route route) {
    return allowed().contains(route);
  }

  boolean isMetered(Route route) {
    return systemMetered || route.bearer() != null;
  }

  /** Whether the system's network would be better than this route. */
  boolean isFallback(Route route) {
    return choice == Choice.AUTO && route.bearer() != null;
  }

  void failBack() {
    system.tryNow();
  }

  /** Why each route is down. */
  List<String> failures() {
    return allowed().isEmpty()
        ? List.of(
            "no link to the broker: route = modem, but no modem is running; see packgate.uplink.gprs.cfg")
        : allowed().stream().map(Route::failure).filter(Objects::nonNull).toList();
  }
}
