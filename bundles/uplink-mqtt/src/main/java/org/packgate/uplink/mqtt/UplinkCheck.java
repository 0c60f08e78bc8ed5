package org.packgate.uplink.mqtt;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.mqtt.BrokerAddress;
import org.packgate.lib.mqtt.Credentials;

/** Refuses an address, a login or a certificate file that could never connect. */
@ChecksSettings(pid = MqttUplink.PID)
public final class UplinkCheck implements SettingsCheck {
  private static final Pattern PREFIX = Pattern.compile("([^/+#\\p{C}]+(/[^/+#\\p{C}]+)*)?");

  private interface FileCheck {
    void check(Path file) throws IOException;
  }

  @Override
  public Map<String, String> problems(Proposal proposal) {
    Map<String, String> problems = new HashMap<>();
    Predicate<String> set = key -> !proposal.get(key).isEmpty();
    try {
      if (!BrokerAddress.parse(proposal.get("broker")).tls()) {
        Stream.of("ca.file", "certificate.file")
            .filter(set)
            .findFirst()
            .ifPresent(
                key ->
                    problems.put(
                        "broker",
                        "is not encrypted, though " + key + " is set; start it with ssl://"));
      }
    } catch (IllegalArgumentException e) {
      problems.put("broker", e.getMessage());
    }
    check(proposal, "password.file", Credentials::checkPassword, problems);
    check(proposal, "ca.file", Credentials::checkAuthorities, problems);
    check(proposal, "certificate.file", Credentials::checkCertificate, problems);
    if (set.test("certificate.file") && !problems.containsKey("certificate.file")) {
      Path certificate = proposal.configured(proposal.get("certificate.file"));
      check(
          proposal,
          set.test("key.file") ? "key.file" : "certificate.file",
          key -> Credentials.checkKey(key, certificate),
          problems);
    } else if (set.test("key.file") && !set.test("certificate.file")) {
      problems.put("key.file", "needs a certificate.file");
    }
    if (!set.test("username")) {
      Stream.of("password", "password.file")
          .filter(set)
          .forEach(key -> problems.put(key, "needs a username"));
    }
    if (set.test("password") && set.test("password.file")) {
      problems.put("password.file", "is set as well as password; keep one of them");
    }
    if (!PREFIX.matcher(proposal.get("homeassistant.prefix")).matches()) {
      problems.put(
          "homeassistant.prefix", "must be a topic with no + or #, and no / at either end");
    }
    return problems;
  }

  private static void check(
      Proposal proposal, String key, FileCheck check, Map<String, String> problems) {
    if (!proposal.get(key).isEmpty()) {
      try {
        check.check(proposal.configured(proposal.get(key)));
      } catch (IOException e) {
        problems.put(key, e.getMessage());
      } catch (InvalidPathException e) {
        problems.put(key, "is not a file's name");
      }
    }
  }
}
