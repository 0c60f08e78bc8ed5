package org.packgate.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.release.Outcome.Result;
import org.packgate.lib.release.Report;
import org.packgate.lib.release.SignedRelease;
import org.packgate.lib.release.UpdateTopics;
import org.packgate.lib.telemetry.Topics;

/** Takes a release to one vehicle, and follows it to its end. It acts only within its calls. */
final class Delivery {
  /** How long a vehicle that is online may take to show that it has an updater. */
  private static final double ANSWER_SECONDS = 8;

  private static final double SILENCE_SECONDS = 30;
  private static final double ASK_AGAIN_SECONDS = 120;
  private static final double AWAY_SECONDS = 120;
  private static final double INVENTORY_SECONDS = 3;

  final String vehicle;
  private final Packer packer;
  private final Broker broker;
  private final Heard heard;
  private final Consumer<String> notices;
  private final Shelf shelf;
  private final String newId;
  private @Nullable Shipment shipment;
  private @Nullable Outcome outcome;
  private ByteBuffer before = ByteBuffer.allocate(0);
  private boolean stocked;
  private boolean cleared;
  private boolean hurried;
  private double askedSeconds = Double.NaN;
  private long reportsHeard;
  private boolean doubtful;
  private String stand = "";
  private double standSeconds;
  private String told = "";
  private double endSeconds = Double.NaN;

  Delivery(String vehicle, Packer packer, Broker broker, Heard heard, Consumer<String> notices) {
    this.vehicle = vehicle;
    this.packer = packer;
    this.broker = broker;
    this.heard = heard;
    this.notices = notice -> notices.accept(vehicle + ": " + notice);
    shelf = new Shelf(vehicle, broker);
    newId = packer.packId().orElse(vehicle);
  }

  /** Null until the end has been seen. */
  @Nullable Outcome outcome() {
    return outcome;
  }

  boolean isOver() {
    return cleared;
  }

  boolean hasBegun() {
    return shipment != null;
  }

  /** After a new connection. */
  void doubt() {
    shelf.doubt();
    doubtful = true;
    stand = "";
  }

  /**
   * Whether it is offline, with nothing changed yet. One that went silent on trial may be harmed.
   */
  boolean isAway() {
    Heard.View view = view();
    return outcome == null && stocked && !view.isOnline() && !isOnTrial(view);
  }

  boolean isLongAway(double now) {
    return isAway() && now - standSeconds > AWAY_SECONDS;
  }

  void step(double now) throws IOException, InterruptedException {
    Heard.View view = view();
    doubtful &= heard.reports(vehicle) == reportsHeard;
    reportsHeard = heard.reports(vehicle);
    if (shipment == null && outcome == null && hasIntroducedItself(view, now)) {
      begin(view);
    }
    if (shipment != null && outcome == null) {
      follow(shipment, view, now);
    }
    if (outcome != null && !cleared) {
      if (isOvertaken(view)) {
        shelf.clearParts(Shipment.parcelsOf(view.release().array()));
      } else if (shipment != null
          || (outcome.result() == Result.UP_TO_DATE && view.release().hasRemaining())) {
        shelf.clear();
      }
      cleared = true;
    }
  }

  /** Puts at the broker all that the vehicle could need with no operator there. */
  Outcome leave(Result result, double now) throws IOException, InterruptedException {
    hurried = true;
    step(now);
    if (outcome == null) {
      Shipment sent = Objects.requireNonNull(shipment);
      Heard.View view = view();
      if (!isOvertaken(view) && !isOnTrial(view)) {
        shelf.stock(sent, item -> true);
      }
      end(result, stand + "; the release stays at the broker, and the same command follows it");
      cleared = true;
    }
    return Objects.requireNonNull(outcome);
  }

  /** For when the broker cannot be reached to {@link #leave}. */
  Outcome abandon() {
    return outcome != null
        ? outcome
        : new Outcome(
            vehicle,
            Result.UNFINISHED,
            id(),
            "the broker cannot be reached, and may lack some of the release; run the same command again");
  }

  /**
   * A broker may have lost the report and inventory, which a vehicle repeats only if it is asked.
   */
  private boolean hasIntroducedItself(Heard.View view, double now)
      throws IOException, InterruptedException {
    if (hurried || !view.isOnline() || (view.report() != null && view.inventory() != null)) {
      return true;
    }
    ask(now);
    if (now - askedSeconds <= ANSWER_SECONDS) {
      return false;
    }
    if (view.report() == null) {
      endUnanswered();
    }
    return outcome == null;
  }

  private void ask(double now) throws IOException, InterruptedException {
    if (Double.isNaN(askedSeconds) || now - askedSeconds > ASK_AGAIN_SECONDS) {
      broker.publish(Map.of(Topics.of(vehicle, UpdateTopics.ASK), "?".getBytes(UTF_8)), false);
      askedSeconds = now;
    }
  }

  private void endUnanswered() {
    end(
        Result.FAILED,
        "it is online, but no updater answers: it needs packgate.update.cfg with a trusted.key, and the broker's rules must let it publish on "
            + Topics.of(vehicle, UpdateTopics.REPORT));
  }

  /** A release that renames the vehicle is reported on under the new id. */
  private Heard.View view() {
    Heard.View old = heard.view(vehicle);
    Heard.View renamed = heard.view(newId);
    Report.Entry here = old.about(id());
    return renamed.about(id()) == null || (here != null && here.state().isFinal())
        ? old
        : new Heard.View(renamed.link(), renamed.report(), renamed.inventory(), old.release());
  }

  private void begin(Heard.View view) {
    before = view.release();
    shelf.inherit(before.array());
    shipment = packer.earlier(vehicle, view).orElse(null);
    if (shipment != null) {
      Report.Entry entry = view.about(shipment.id);
      notices.accept(
          entry != null && entry.state().isFinal()
              ? "release "
                  + shipment.id
                  + " of an earlier run has ended; another run would send it anew"
              : "following release " + shipment.id + " of an earlier run");
    } else if (packer.isNeedless(view)) {
      end(Result.UP_TO_DATE, "it already runs this, so nothing was sent");
    } else {
      try {
        shipment = packer.pack(vehicle, view);
        notices.accept("sending " + shipment.describe());
      } catch (IllegalArgumentException e) {
        end(Result.FAILED, String.valueOf(e.getMessage()));
      }
    }
  }

  private void follow(Shipment sent, Heard.View view, double now)
      throws IOException, InterruptedException {
    Report.Entry entry = view.about(sent.id);
    if (entry != null && entry.state().isFinal()) {
      // The next command will go by the inventory, which may come a moment after the report.
      endSeconds = Double.isNaN(endSeconds) ? now : endSeconds;
      if (entry.state() != Report.State.COMMITTED
          || packer.isShownBy(view.inventory())
          || now - endSeconds > INVENTORY_SECONDS) {
        end(Result.valueOf(entry.state().name()), entry.reason());
      }
      return;
    }
    if (view.release().equals(ByteBuffer.wrap(sent.message))) {
      before = view.release();
    }
    if (!isOvertaken(view) && !isOnTrial(view)) {
      List<String> wants = entry == null ? List.of() : entry.wants();
      shelf.stock(sent, item -> !view.isOnline() || wants.contains(item.whole().sha256()));
    } else if (entry == null && !view.isOnline()) {
      end(Result.REPLACED, "another release took its place at the broker");
      return;
    }
    stocked = true;
    String next = describe(view, entry);
    if (!next.equals(stand)) {
      stand = next;
      standSeconds = now;
    }
    if (view.isOnline() && (doubtful || view.report() == null) && now - standSeconds > 1) {
      ask(now);
    }
    if (entry == null && view.isOnline()) {
      awaitAnswer(view, now - standSeconds);
    } else {
      tell(entry == null ? stand + ", so the release waits for it" : stand);
    }
  }

  private void awaitAnswer(Heard.View view, double seconds) {
    if (view.report() == null && seconds > ANSWER_SECONDS) {
      endUnanswered();
    } else if (isOvertaken(view) && seconds > ANSWER_SECONDS) {
      end(Result.REPLACED, "another release took its place at the broker");
    } else if (seconds > SILENCE_SECONDS) {
      tell("no answer yet: its link may have failed unnoticed, or its updater has been turned off");
    }
  }

  private static String describe(Heard.View view, Report.@Nullable Entry entry) {
    if (entry == null) {
      return view.isOnline()
          ? "sent"
          : view.link().isEmpty()
              ? "offline or unknown to the broker (is the id right?)"
              : "offline";
    }
    String state =
        switch (entry.state()) {
          case RECEIVING ->
              "receiving"
                  + (entry.total() > 0
                      ? ", "
                          + 10 * (10 * entry.received() / entry.total())
                          + " % of "
                          + entry.total()
                          + " bytes"
                      : "")
                  + (entry.wants().isEmpty() ? "" : ", whole since a delta was of no use");
          case TRIAL -> "on trial";
          default -> entry.state().word();
        };
    return state
        + (entry.reason().isEmpty() ? "" : " (" + entry.reason() + ")")
        + (view.isOnline() ? "" : ", but now offline");
  }

  private boolean isOnTrial(Heard.View view) {
    Report.Entry entry = view.about(id());
    return entry != null && entry.state() == Report.State.TRIAL;
  }

  /** Whether someone else has put a release at the broker since we began. */
  private boolean isOvertaken(Heard.View view) {
    return view.release().hasRemaining()
        && !view.release().equals(before)
        && !SignedRelease.id(view.release().array()).equals(id());
  }

  private String id() {
    return shipment == null ? "" : shipment.id;
  }

  private void tell(String notice) {
    if (!notice.equals(told)) {
      told = notice;
      notices.accept(notice);
    }
  }

  private void end(Result result, String remark) {
    outcome = new Outcome(vehicle, result, id(), remark);
  }
}
