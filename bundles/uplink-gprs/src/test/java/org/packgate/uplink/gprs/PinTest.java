package org.packgate.uplink.gprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.packgate.lib.modem.Fault;
import org.packgate.lib.modem.SimCard;

class PinTest {
  @TempDir Path folder;
  private final SimCard sim = SimCard.withPin("4711");

  private Bench bench(SimCard card) throws IOException {
    return new Bench(folder, card, new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
  }

  private static void refuses(Bench bench, String pin, String why) throws InterruptedException {
    bench.start(pin);
    assertThatThrownBy(bench::connect).hasMessageContaining(why);
    assertThat(bench.report.warnings())
        .singleElement()
        .asString()
        .contains(why)
        .doesNotContain("4711", "4712");
  }

  private static void cutPower(Bench bench, String pin) throws InterruptedException {
    bench.start(pin);
    Bench.until(() -> !bench.plugged);
    bench.driver.close();
    bench.modem.inject(Fault.SILENT_RESTART);
    bench.cutAfter = "never";
    bench.cutBefore = "never";
    bench.plugged = true;
  }

  @Test
  void aWrongPinIsTriedOnceAndACorrectedOneOpensTheSim() throws Exception {
    try (Bench bench = bench(sim)) {
      refuses(bench, "4712", "refused this PIN");
      bench.modem.inject(Fault.RESTART);
      refuses(bench, "4712", "refused this PIN");
      assertThat(sim.pinsHeard()).isEqualTo(1);
      assertThat(bench.ledger).content(ISO_8859_1).doesNotContain("4712");
      Bench.echo(bench.start("4711").reconnect());
      bench.driver.close();
      bench.modem.inject(Fault.RESTART);
      refuses(bench, "4712", "refused this PIN");
      assertThat(sim.pinsHeard()).isEqualTo(2);
    }
  }

  @Test
  void aPowerCutBeforeTheAnswerDoesNotRepeatAWrongPin() throws Exception {
    try (Bench bench = bench(sim)) {
      bench.cutAfter = "AT+CPIN=";
      cutPower(bench, "4712");
      refuses(bench, "4712", "refused this PIN");
      assertThat(sim.pinsHeard()).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPowerCutDoesNotLockOutTheRightPin(boolean heard) throws Exception {
    try (Bench bench = bench(sim)) {
      bench.cutAfter = heard ? "AT+CPIN=" : "never";
      bench.cutBefore = heard ? "never" : "AT+CPIN=";
      cutPower(bench, "4711");
      Bench.echo(bench.start("4711").reconnect());
    }
  }

  @Test
  void theLastAttemptIsNeverSpentAndABlockedSimIsReported() throws Exception {
    try (Bench bench = bench(sim)) {
      refuses(bench, "", "asks for a PIN");
      refuses(bench, "1111", "refused this PIN");
      refuses(bench, "2222", "refused this PIN");
      refuses(bench, "4711", "one attempt left");
      assertThat(sim.attemptsLeft()).isEqualTo(1);
      sim.enter("0000");
      refuses(bench, "4711", "PUK");
    }
  }

  @Test
  void anotherSimMayBeTried() throws Exception {
    try (Bench bench = bench(sim)) {
      refuses(bench, "4712", "refused this PIN");
    }
    try (Bench bench = bench(new SimCard("89001010000000000025", "4712"))) {
      Bench.echo(bench.start("4712").reconnect());
    }
  }

  @Test
  void anAttemptThatCannotBeRecordedIsNotMade() throws Exception {
    Files.createFile(folder.resolve("modem"));
    try (Bench bench = bench(sim)) {
      refuses(bench, "4711", "cannot be recorded");
      assertThat(sim.pinsHeard()).isZero();
    }
  }

  @Test
  void aDamagedRecordDoesNotRepeatAWrongPin() throws Exception {
    try (Bench bench = bench(sim)) {
      refuses(bench, "4712", "refused this PIN");
      bench.driver.close();
      Files.writeString(bench.ledger, "torn");
      Files.writeString(folder.resolve("modem/pin-attempts.previous"), "torn");
      refuses(bench, "4712", "damaged");
      assertThat(sim.pinsHeard()).isEqualTo(1);
    }
  }
}
