package org.packgate.uplink.gprs;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.BooleanSupplier;

/** The module behind an open port: how far it is set up, and what a failure undoes. */
final class Session {
  private static final int FAILURES_BEFORE_RESET = 4;
  private final Dialogue dialogue;
  private final News news;
  private final Limits limits;
  private final StartUp startUp;
  private final Network network;
  private final Report report;
  private final BooleanSupplier sleepWanted;
  private boolean ready;
  private boolean sleeps;
  private int failures;
  private long resetAt;
  private long surveyedAt;

  Session(
      Dialogue dialogue,
      Subscription subscription,
      PinLedger ledger,
      Report report,
      BooleanSupplier sleepWanted) {
    this.dialogue = dialogue;
    this.report = report;
    this.sleepWanted = sleepWanted;
    news = dialogue.news;
    limits = dialogue.limits;
    startUp = new StartUp(dialogue, subscription.pin(), ledger);
    network = new Network(dialogue, subscription, report);
    resetAt = Limits.now() - limits.resetPause();
  }

  /** Keeps the status fresh while no connection is wanted. It sends nothing over the air. */
  void standBy() throws IOException {
    prepare();
    network.survey();
    report.standby();
  }

  /** Returns when either end has closed. */
  void carry(InetSocketAddress peer, Pipe pipe) throws IOException {
    prepare();
    network.bringUp(pipe::isOpen);
    if (!pipe.isOpen()) {
      return;
    }
    report.state("connecting");
    Transfer transfer = new Transfer(dialogue, network, pipe);
    transfer.connect(peer);
    failures = 0;
    surveyedAt = Limits.now();
    report.connected();
    pipe.connected();
    try {
      while (pipe.isOpen() && !transfer.isOver()) {
        tend(transfer, pipe);
      }
    } catch (Trouble e) {
      if (e.reach == Trouble.Reach.CONNECTION) {
        pipe.end(e.getMessage());
        transfer.close();
      }
      throw e;
    }
    pipe.end(null);
    transfer.close();
    report.standby();
  }

  void recoverFrom(Trouble trouble) {
    if (trouble.reach != Trouble.Reach.CONNECTION) {
      network.forgetContext();
      failures++;
      // A module that was saved with its echo off can restart unseen, and lock its SIM again.
      ready = false;
    }
    if (trouble.reach == Trouble.Reach.MODULE) {
      report.network("unknown", null, "");
    }
  }

  private void tend(Transfer transfer, Pipe pipe) throws IOException {
    long surveyDue = surveyedAt + (sleeps ? limits.parkedSurvey() : limits.survey());
    BooleanSupplier due =
        () ->
            transfer.hasWork()
                || !pipe.isOpen()
                || news.suspect
                || news.contextLost
                || news.networkChanged
                || sleeps != sleepWanted.getAsBoolean();
    long millis = limits.doze();
    while (!dialogue.listen(millis, due) && Limits.now() < surveyDue) {
      if (sleeps) {
        // The port's reads end ten times a second. A quiet, parked link can let its news wait.
        pipe.awaitOutgoing(limits.doze());
        millis = limits.wake();
      }
    }
    if (sleeps != sleepWanted.getAsBoolean()) {
      setSleep();
    }
    // A module that must wake for a message is surveyed at the same time.
    long now = Limits.now();
    if (news.networkChanged
        || now >= surveyDue
        || (pipe.hasOutgoing() && now - surveyedAt >= limits.survey())) {
      network.survey();
      surveyedAt = now;
      // In case the line that announces data was lost.
      news.dataWaiting = true;
    }
    network.check();
    transfer.step();
  }

  private void prepare() throws IOException {
    if (ready) {
      try {
        dialogue.listen(limits.wake(), () -> false);
        dialogue.order("AT");
      } catch (Trouble e) {
        recoverFrom(new Trouble(Trouble.Reach.MODULE, "the modem has changed while idle"));
      }
    }
    if (failures >= FAILURES_BEFORE_RESET
        && news.configured
        && Limits.now() - resetAt >= limits.resetPause()) {
      reset();
    }
    if (!ready) {
      report.state("starting");
      startUp.configure();
      // Before the SIM, so that a module that cannot be used still sleeps.
      setSleep();
      startUp.openSim();
      ready = true;
    } else if (sleeps != sleepWanted.getAsBoolean()) {
      setSleep();
    }
  }

  /** The last resort, for a module that answers but gets nowhere. */
  private void reset() throws IOException {
    resetAt = Limits.now();
    failures = 0;
    dialogue.suggest("AT+CFUN=1,1");
    recoverFrom(news.restarted("the modem was told to restart"));
    dialogue.listen(limits.reply(), () -> false);
  }

  private void setSleep() throws IOException {
    sleeps = sleepWanted.getAsBoolean();
    dialogue.suggest(sleeps ? "AT+CSCLK=2" : "AT+CSCLK=0");
    dialogue.maySleep(sleeps);
    report.sleeps(sleeps);
  }
}
