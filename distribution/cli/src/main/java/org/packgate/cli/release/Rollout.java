package org.packgate.cli.release;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.packgate.cli.release.Outcome.Result;

/** Takes a release to vehicles in waves. It has no thread or clock: time is given in seconds. */
public final class Rollout {
  /** MQTT does not mark the last retained message, so a silence must. */
  private static final double QUIET_SECONDS = 1.5;

  private final List<String> vehicles;
  private final Packer packer;
  private final Policy policy;
  private final Broker broker;
  private final Heard heard;
  private final Consumer<String> notices;
  private final Set<String> unsent;
  private final Map<String, Delivery> open = new LinkedHashMap<>();
  private final Map<String, Outcome> outcomes = new HashMap<>();
  private int connection;
  private long retainedMessages;
  private double quietSince;
  private boolean listened;
  private double waveSize;
  private int waves;
  private long successesBefore;
  private String stopped = "";

  public Rollout(
      Set<String> vehicles,
      Packer packer,
      Policy policy,
      Broker broker,
      Heard heard,
      Consumer<String> notices) {
    this.vehicles = List.copyOf(vehicles);
    this.packer = packer;
    this.policy = policy;
    this.broker = broker;
    this.heard = heard;
    this.notices = notices;
    unsent = new LinkedHashSet<>(vehicles);
    waveSize = policy.firstWave();
  }

  /**
   * Does what is due, and tells whether all is done.
   *
   * @throws IOException if the broker was lost; the next step makes up for it
   */
  public boolean step(double now) throws IOException, InterruptedException {
    if (!isListening(now)) {
      return false;
    }
    for (Delivery delivery : List.copyOf(open.values())) {
      delivery.step(now);
      if (delivery.isOver()) {
        close(Objects.requireNonNull(delivery.outcome()));
      } else if (!policy.waits() && delivery.hasBegun()) {
        close(delivery.leave(Result.LEFT, now));
      }
    }
    boolean resting = open.values().stream().allMatch(Delivery::isAway);
    if (hasTooManyFailures() && resting) {
      stop(now);
    } else if (resting && unsent.isEmpty() && policy.offline() != Policy.Offline.WAIT) {
      for (Delivery away : List.copyOf(open.values())) {
        close(away.leave(Result.LEFT, now));
      }
    } else if (!unsent.isEmpty() && open.values().stream().allMatch(each -> each.isLongAway(now))) {
      nextWave();
    }
    return open.isEmpty() && unsent.isEmpty();
  }

  /** False only while the first wave is about to go, so that even a short wait sends it. */
  public boolean mayEnd() {
    return waves > 0 || connection == 0;
  }

  /** Leaves what is unfinished at the broker, and gives each vehicle's outcome in order. */
  public List<Outcome> finish(double now) throws InterruptedException {
    boolean reachable = broker.connection() != 0;
    for (Delivery delivery : open.values()) {
      outcomes.put(delivery.vehicle, delivery.abandon());
      try {
        if (reachable) {
          if (broker.connection() != connection) {
            delivery.doubt();
          }
          outcomes.put(delivery.vehicle, delivery.leave(Result.UNFINISHED, now));
        }
      } catch (IOException e) {
        reachable = false;
      }
    }
    return vehicles.stream()
        .map(id -> outcomes.getOrDefault(id, new Outcome(id, Result.NOT_SENT, "", stopped)))
        .toList();
  }

  /** Whether the broker has told what it retains, since the present connection began. */
  private boolean isListening(double now) {
    int present = broker.connection();
    if (present != connection) {
      connection = present;
      listened = false;
      quietSince = now;
      open.values().forEach(Delivery::doubt);
    }
    if (heard.retainedMessages() != retainedMessages) {
      retainedMessages = heard.retainedMessages();
      quietSince = now;
    }
    listened =
        present != 0
            && (listened
                || now - quietSince >= QUIET_SECONDS
                || (waves == 0 && heard.isComplete()));
    return listened;
  }

  private void nextWave() {
    long successes = count(Result::isSuccess);
    if (successes > successesBefore) {
      successesBefore = successes;
      waveSize = Math.min(vehicles.size(), waveSize * policy.growth());
    }
    Stream<String> online = unsent.stream().filter(id -> heard.view(id).isOnline());
    List<String> wave = online.limit((long) waveSize).toList();
    if (wave.isEmpty() && policy.offline() == Policy.Offline.SKIP) {
      unsent.forEach(id -> outcomes.put(id, new Outcome(id, Result.SKIPPED, "", "offline")));
      unsent.clear();
    } else if (wave.isEmpty() && (successes > 0 || policy.firstWave() >= vehicles.size())) {
      wave = List.copyOf(unsent);
    } else if (wave.isEmpty() && open.isEmpty()) {
      // What no vehicle has proved is left for no more than a first wave.
      wave = unsent.stream().limit(policy.firstWave()).toList();
    }
    if (!wave.isEmpty()) {
      waves++;
      if (vehicles.size() > 1) {
        notices.accept(
            "wave " + waves + ": " + wave.size() + " of the " + unsent.size() + " vehicles left");
      }
      wave.forEach(unsent::remove);
      wave.forEach(id -> open.put(id, new Delivery(id, packer, broker, heard, notices)));
    }
  }

  private boolean hasTooManyFailures() {
    long failures = count(Result::isFailure);
    return failures > policy.mostFailures() * (failures + count(Result.COMMITTED::equals));
  }

  private void stop(double now) throws IOException, InterruptedException {
    if (stopped.isEmpty() && !(open.isEmpty() && unsent.isEmpty())) {
      long failures = count(Result::isFailure);
      stopped =
          "the rollout stopped when "
              + failures
              + " of "
              + (failures + count(Result.COMMITTED::equals))
              + " had failed";
      notices.accept(stopped);
    }
    unsent.clear();
    for (Delivery away : List.copyOf(open.values())) {
      new Delivery(away.vehicle, packer.cancelling(), broker, heard, notice -> {})
          .leave(Result.LEFT, now);
      close(new Outcome(away.vehicle, Result.WITHDRAWN, away.abandon().release(), stopped));
    }
  }

  private void close(Outcome outcome) {
    open.remove(outcome.vehicle());
    outcomes.put(outcome.vehicle(), outcome);
    if (vehicles.size() > 1) {
      notices.accept(outcome.vehicle() + ": " + outcome.words());
    }
  }

  private long count(Predicate<Result> which) {
    return outcomes.values().stream().map(Outcome::result).filter(which).count();
  }
}
