package org.packgate.uplink.gprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.packgate.lib.modem.Fault;
import org.packgate.lib.modem.Registration;

class RecoveryTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "LOST_CONTEXT,dropped the data context,0",
    "STUCK_CONTEXT,dropped the data context,0",
    "RESTART,modem,1",
    "SILENT_RESTART,modem,1",
    "BROWN_OUT,supply is too low,1",
    "OVER_VOLTAGE,supply is too high,1",
    "STALLED_SEND,stalled,0",
    "FAILED_SEND,could not send,0",
    "SILENT_PEER,is acknowledged,0",
    "CLOSED_BY_PEER,'',0",
    "FAILED_CONNECT,'',0",
    "LOST_COVERAGE,dropped the data context,0"
  })
  void aFaultEndsTheConnectionWithItsCauseAndTheNextOneWorks(
      Fault fault, String cause, int restarts) throws Exception {
    try (Bench bench = new Bench(folder, "4711").start("4711")) {
      Socket first = bench.reconnect();
      Bench.echo(first);
      bench.modem.inject(fault);
      assertThatThrownBy(() -> Bench.echo(first))
          .isInstanceOf(IOException.class)
          .isNotInstanceOf(SocketTimeoutException.class)
          .satisfies(e -> assertThat(e.toString()).contains(cause));
      Bench.echo(bench.reconnect());
      assertThat(bench.modem.hasFaultInWait()).isFalse();
      assertThat(bench.report.status())
          .containsEntry("state", "connected")
          .containsEntry("restarts", restarts);
      assertThat(bench.report.warnings()).hasSize(cause.contains("supply") ? 1 : 0);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LINES_IN_REPLY", "LATE_ACCEPT"})
  void theConnectionOutlives(Fault fault) throws Exception {
    try (Bench bench = new Bench(folder, "").start("")) {
      Socket socket = bench.reconnect();
      bench.modem.inject(fault);
      for (long end = Limits.now() + 1000; Limits.now() < end; ) {
        Bench.echo(socket);
      }
      Bench.echo(socket);
      assertThat(bench.modem.hasFaultInWait()).isFalse();
    }
  }

  @Test
  void aPortThatVanishesIsOpenedAgain() throws Exception {
    try (Bench bench = new Bench(folder, "").start("")) {
      Socket socket = bench.reconnect();
      bench.plugged = false;
      assertThatThrownBy(() -> socket.getInputStream().read())
          .hasMessage("the modem's port was unplugged");
      assertThat(bench.report.status())
          .containsEntry("state", "absent")
          .doesNotContainKey("signal_dbm");
      bench.plugged = true;
      Bench.echo(bench.reconnect());
    }
  }

  @Test
  void aModemLeftInTheMiddleOfASendIsFreed() throws Exception {
    try (Bench bench = new Bench(folder, "").start("")) {
      Socket socket = bench.reconnect();
      bench.cutAfter = "AT+CIPSEND=";
      assertThatThrownBy(() -> Bench.echo(socket, new byte[1300]))
          .hasMessageContaining("unplugged");
      bench.cutAfter = "never";
      bench.plugged = true;
      Bench.echo(bench.start("").reconnect());
    }
  }

  @Test
  void bytesLostOnTheWayInAreNeverHandedOn() throws Exception {
    try (Bench bench = new Bench(folder, "").start("")) {
      Socket socket = bench.reconnect();
      bench.noise = bytes -> bytes.length == 700 ? Arrays.copyOf(bytes, 698) : bytes;
      assertThatThrownBy(() -> Bench.echo(socket, new byte[700])).hasMessageContaining("were lost");
      Bench.echo(bench.reconnect());
    }
  }

  @Test
  void noiseAnEndlessLineAndALateGreetingCostNoConnection() throws Exception {
    try (Bench bench = new Bench(folder, "").start("")) {
      Socket socket = bench.reconnect();
      bench.noise =
          bytes -> {
            String text = new String(bytes, ISO_8859_1);
            return text.contains("DATA ACCEPT")
                ? ("\r\n\u00fe\0\r\nSMS Ready\r\nRDY" + " ".repeat(1900) + text)
                    .getBytes(ISO_8859_1)
                : bytes;
          };
      Bench.echo(socket);
      Bench.echo(socket);
      assertThat(bench.written.toString()).contains("AT+CIPMUX?");
    }
  }

  @Test
  void aModemWithAFixedSpeedAnnouncesItsRestart() throws Exception {
    try (Bench bench = new Bench(folder, "")) {
      bench.modem.write("AT+IPR=115200\r".getBytes(ISO_8859_1));
      Socket socket = bench.start("").reconnect();
      bench.driver.allowSleep(true);
      Bench.until(bench.modem::isAsleep);
      bench.modem.inject(Fault.SILENT_RESTART);
      assertThatThrownBy(() -> socket.getInputStream().read())
          .hasMessage("the modem has restarted");
      Bench.echo(bench.reconnect());
    }
  }

  @Test
  void aModemThatGetsNowhereIsRestartedButNotAgainAndAgain() throws Exception {
    try (Bench bench = new Bench(folder, "")) {
      bench.modem.offer(Registration.DENIED);
      bench.start("");
      for (int i = 0; i < 10; i++) {
        assertThatThrownBy(bench::connect).hasMessageContaining("denies registration");
      }
      assertThat(bench.modem.restarts()).isEqualTo(1);
    }
  }
}
