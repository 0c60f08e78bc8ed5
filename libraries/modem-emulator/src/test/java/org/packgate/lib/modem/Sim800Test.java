package org.packgate.lib.modem;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class Sim800Test {
  private final StringBuffer heard = new StringBuffer();

  private Sim800 start(Conditions conditions) {
    Sim800 modem = new Sim800(conditions, SimCard.withPin(""));
    modem.wire(bytes -> heard.append(new String(bytes, ISO_8859_1)));
    return modem;
  }

  private static void until(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(5)).atMost(Duration.ofSeconds(30)).until(condition);
  }

  private String say(Sim800 modem, String command) {
    heard.setLength(0);
    modem.write((command + "\r").getBytes(ISO_8859_1));
    return heard.toString().replaceAll("\\s+", " ").strip();
  }

  private void hear(String text) {
    until(() -> heard.toString().contains(text));
  }

  private void attach(Sim800 modem) {
    until(() -> say(modem, "AT+CREG?").contains("0,1"));
    List.of("ATE0", "AT+CIPMUX=1", "AT+CSTT=\"internet\"", "AT+CIICR")
        .forEach(command -> say(modem, command));
    hear("OK");
  }

  @Test
  void commandsAreRefusedInTheWrongState() {
    try (Sim800 modem = start(Conditions.QUICK)) {
      assertThat(say(modem, "AT+CIICR")).isEqualTo("AT+CIICR ERROR");
      attach(modem);
      assertThat(say(modem, "AT+CIPSTATUS")).isEqualTo("OK STATE: IP GPRSACT");
      for (String command :
          List.of(
              "AT+CIPMUX=0",
              "AT+CSTT=\"x\"",
              "AT+CIPSTART=0,\"TCP\",\"localhost\",1",
              "AT+CIPCLOSE=0,1",
              "AT+CIPSEND=0,5")) {
        assertThat(say(modem, command)).as(command).isEqualTo("ERROR");
      }
      assertThat(say(modem, "AT+CIFSR")).isEqualTo("10.64.0.2");
      modem.inject(Fault.STUCK_CONTEXT);
      assertThat(say(modem, "AT+CIPSHUT")).isEqualTo("+PDP: DEACT");
      assertThat(say(modem, "AT+CIPSTATUS")).isEqualTo("OK STATE: PDP DEACT");
      assertThat(say(modem, "AT+CIPSHUT")).isEqualTo("SHUT OK");
    }
  }

  @Test
  void aRestartBringsBackTheEcho() {
    try (Sim800 modem = start(Conditions.QUICK)) {
      say(modem, "ATE0");
      modem.inject(Fault.RESTART);
      until(() -> say(modem, "AT").startsWith("AT OK"));
      assertThat(modem.restarts()).isEqualTo(1);
    }
  }

  @Test
  void aSendTakesAtLeastItsAirTimeAndARoundTripAndOnlyLoopbackIsDialled() throws IOException {
    try (Sim800 modem = start(new Conditions(40_000, 40_000, Duration.ofMillis(100), 0.02));
        ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      attach(modem);
      say(modem, "AT+CIFSR");
      say(modem, "AT+CIPSTART=0,\"TCP\",\"broker.invalid\"," + server.getLocalPort());
      hear("0, CONNECT FAIL");
      say(modem, "AT+CIPSTART=0,\"TCP\",\"localhost\"," + server.getLocalPort());
      hear("0, CONNECT OK");
      assertThat(say(modem, "AT+CIPSEND=0,1000")).isEqualTo(">");
      long start = System.nanoTime();
      modem.write(new byte[1000]);
      hear("0, SEND OK");
      assertThat(Duration.ofNanos(System.nanoTime() - start))
          .isGreaterThan(Duration.ofMillis(200 + 100));
    }
  }

  @ParameterizedTest
  @EnumSource
  void answersOnAPseudoTerminalThatCanBeUnplugged(Terminal terminal, @TempDir Path folder)
      throws Exception {
    assumeTrue(terminal.isInstalled() || Boolean.getBoolean("packgate.tests.required"));
    Path link = folder.resolve("modem");
    try (ModemPort port =
        new ModemPort(new Sim800(Conditions.QUICK, SimCard.withPin("")), link, terminal)) {
      port.unplug();
      assertThat(link).doesNotExist();
      port.plugIn();
      // Another process opens it, lest it become this one's controlling terminal.
      Process host =
          new ProcessBuilder(
                  "sh", "-c", "exec 3<>modem; printf '\\003\\377AT\\r' >&3; head -c 11 <&3")
              .directory(folder.toFile())
              .start();
      assertThat(host.waitFor(30, TimeUnit.SECONDS)).isTrue();
      assertThat(new String(host.getInputStream().readAllBytes(), ISO_8859_1))
          .isEqualTo("\003\377AT\r\r\nOK\r\n");
    }
  }
}
