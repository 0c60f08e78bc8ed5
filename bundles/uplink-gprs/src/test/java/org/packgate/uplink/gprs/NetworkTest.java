package org.packgate.uplink.gprs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.net.Socket;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.modem.Registration;

class NetworkTest {
  @TempDir Path folder;

  @Test
  void signalOperatorAndTimeAreKnownWithoutAConnection() throws Exception {
    try (Bench bench = new Bench(folder, "4711")) {
      bench.modem.signal(30);
      bench.modem.networkClock(
          Optional.of(
              Clock.fixed(
                  Instant.ofEpochSecond(1_800_000_000), ZoneOffset.ofHoursMinutes(-3, -30))));
      bench.start("4711");
      Bench.until(() -> !Double.isNaN(bench.report.unixSeconds()));
      assertThat(bench.report.unixSeconds()).isCloseTo(1.8e9, within(60.0));
      Bench.until(() -> bench.report.status().containsKey("operator"));
      assertThat(bench.report.status())
          .containsEntry("signal_dbm", -54)
          .containsEntry("registration", "home")
          .containsEntry("operator", "Emulated");
      assertThat(bench.written.toString()).doesNotContain("CIICR");
    }
  }

  @Test
  void whatTheNetworkDoesNotTellIsUnknown() throws Exception {
    try (Bench bench = new Bench(folder, "")) {
      bench.modem.signal(99);
      bench.modem.networkClock(Optional.empty());
      Bench.echo(bench.start("").reconnect());
      assertThat(bench.report.unixSeconds()).isNaN();
      assertThat(bench.report.status()).doesNotContainKey("signal_dbm");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "27/01/15,13:45:00+23|1800000000",
        "27/01/15,00:00:00-32|1800000000",
        "04/01/01,00:03:12+00|NaN",
        "80/01/06,00:00:09+00|NaN",
        "27/02/30,00:00:00+00|NaN",
        "27/01/15,00:00:00+99|NaN",
        "''|NaN"
      })
  void theClockIsLocalTimeWithAZoneInQuarterHours(String clock, Double unixSeconds) {
    assertThat(Double.valueOf(NetworkTime.unixSeconds(clock))).isEqualTo(unixSeconds);
  }

  @Test
  void aWrongLoginIsNamedWithoutItsPassword() throws Exception {
    try (Bench bench = new Bench(folder, "")) {
      bench.modem.requireLogin("fleet", "van", "s3cret, too");
      bench.start(new Subscription("fleet", "van", "hunter2", "", true));
      assertThatThrownBy(bench::connect)
          .hasMessageContaining("check apn")
          .hasMessageNotContaining("hunter2");
      Bench.echo(
          bench.start(new Subscription("fleet", "van", "s3cret, too", "", true)).reconnect());
    }
  }

  @Test
  void roamingEndsAConnectionUnlessItIsAllowed() throws Exception {
    try (Bench bench =
        new Bench(folder, "").start(new Subscription("internet", "", "", "", false))) {
      Socket socket = bench.reconnect();
      bench.modem.offer(Registration.ROAMING);
      assertThatThrownBy(() -> socket.getInputStream().read())
          .hasMessageContaining("roaming = false");
      assertThatThrownBy(bench::connect).hasMessageContaining("roaming = false");
      assertThat(bench.modem.isConnected()).isFalse();
      Bench.echo(bench.start("").reconnect());
    }
  }

  @Test
  void noCoverageIsNamed() throws Exception {
    try (Bench bench = new Bench(folder, "")) {
      bench.modem.offer(Registration.NO_NETWORK);
      assertThatThrownBy(bench.start("")::connect).hasMessageContaining("finds no network");
    }
  }

  @Test
  void aParkedModemSleepsAndWakesWithItsConnection() throws Exception {
    try (Bench bench = new Bench(folder, "").start("")) {
      bench.driver.allowSleep(true);
      Bench.until(bench.modem::isAsleep);
      Socket socket = bench.reconnect();
      Bench.until(bench.modem::isAsleep);
      Bench.echo(socket);
      Bench.until(bench.modem::isAsleep);
      bench.driver.allowSleep(false);
      Bench.until(
          () ->
              bench.written.toString().lastIndexOf("CSCLK=0")
                  > bench.written.toString().lastIndexOf("CSCLK=2"));
      Bench.echo(socket);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "apn,a\"b",
    "apn,a b",
    "apn.user,a\\22",
    "apn.user,a;+CFUN=0",
    "apn.password,'a\rb'",
    "apn.password,pässword",
    "pin,123",
    "pin,12a4",
    "baud,11520",
    "port,COM3"
  })
  void theCheckRefuses(String key, String value) {
    Map<String, String> values =
        new HashMap<>(
            Map.of(
                "port",
                "modem",
                "baud",
                "9600",
                "apn",
                "iot.example-1",
                "pin",
                "0042",
                "apn.password",
                "p@ss, w0rd!"));
    values.put(key, value);
    assertThat(new GprsCheck().problems(new SettingsCheck.Proposal(values, folder, Set.of())))
        .containsOnlyKeys(key);
  }
}
