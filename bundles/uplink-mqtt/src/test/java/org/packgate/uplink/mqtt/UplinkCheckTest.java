package org.packgate.uplink.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.mqtt.BrokerAddress;

class UplinkCheckTest {
  @TempDir Path folder;

  private Map<String, String> problems(Map<String, String> values) {
    return new UplinkCheck().problems(new SettingsCheck.Proposal(values, folder, Set.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "mqtt://my_broker/, tcp://my_broker:1883",
    "MQTTS://Example.org, ssl://example.org:8883",
    "tcp://[::1]:99, tcp://[::1]:99"
  })
  void readsAddresses(String typed, String meant) {
    assertThat(BrokerAddress.parse(typed).url()).isEqualTo(meant);
  }

  @ParameterizedTest
  @CsvSource({
    "host:1883, is not an address",
    "ws://host, must start with",
    "tcp://host:70000, needs a port",
    "tcp://me:pw@host, holds a login"
  })
  void refusesAddresses(String typed, String message) {
    assertThat(problems(Map.of("broker", typed)).get("broker")).startsWith(message);
  }

  @Test
  void refusesWhatCouldNeverConnect() throws IOException {
    Files.writeString(folder.resolve("ca.pem"), "hello");
    assertThat(problems(Map.of("broker", "ssl://host", "password", "x", "ca.file", "ca.pem")))
        .isEqualTo(Map.of("password", "needs a username", "ca.file", "holds no PEM certificate"));
  }

  @Test
  void namesTheLoginFileThatIsWrong() throws IOException {
    Files.writeString(folder.resolve("secret"), "one\ntwo");
    assertThat(
            problems(
                Map.of(
                    "broker",
                    "ssl://host",
                    "username",
                    "van",
                    "password.file",
                    "secret",
                    "key.file",
                    "secret")))
        .isEqualTo(
            Map.of(
                "password.file",
                "has several lines; it must hold only the password",
                "key.file",
                "needs a certificate.file"));
  }
}
