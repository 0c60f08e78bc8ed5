package org.packgate.cli.fleet;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.Usage;
import org.packgate.lib.mqtt.BrokerAddress;
import org.packgate.lib.mqtt.Credentials;
import org.packgate.lib.mqtt.LinkSettings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/**
 * How a fleet command reaches its broker. A password is never an argument, which other users could
 * see.
 */
public final class BrokerOptions {
  private static final String PASSWORD_VARIABLE = "PACKGATE_MQTT_PASSWORD";
  private static final int KEEP_ALIVE_SECONDS = 15;
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  @Option(
      names = "--broker",
      required = true,
      paramLabel = "URL",
      description = "tcp://host:1883, or ssl://host:8883 for TLS.")
  String url = "";

  @Option(names = "--username", paramLabel = "NAME", description = "The name to log in with.")
  String username = "";

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "Holds the password. Default: the variable " + PASSWORD_VARIABLE + ".")
  @Nullable Path passwordFile;

  /** Only to be refused, without showing its value. */
  @Option(names = "--password", hidden = true)
  @Nullable String password;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      description = "The authorities to trust, as PEM. Default: the system's.")
  @Nullable Path authorities;

  @Option(
      names = "--certificate-file",
      paramLabel = "FILE",
      description = "A client certificate and its chain, as PEM.")
  @Nullable Path certificate;

  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      description = "Its private key. Default: in the certificate's file.")
  @Nullable Path key;

  /** A client identifier that no other process has. */
  public static String uniqueClientId() {
    return "packgate." + Long.toString(new SecureRandom().nextLong() >>> 1, Character.MAX_RADIX);
  }

  public LinkSettings link(CommandSpec spec, String clientId) {
    if (password != null) {
      throw Usage.wrong(
          spec,
          "other users can see a command line; give the password by --password-file or "
              + PASSWORD_VARIABLE);
    }
    BrokerAddress broker;
    try {
      broker = BrokerAddress.parse(url);
    } catch (IllegalArgumentException e) {
      throw Usage.wrong(spec, "--broker " + e.getMessage());
    }
    if (!broker.tls() && (authorities != null || certificate != null)) {
      throw Usage.wrong(
          spec, "--broker is not encrypted, though certificates are given; start it with ssl://");
    }
    if (key != null && certificate == null) {
      throw Usage.wrong(spec, "--key-file needs --certificate-file");
    }
    if (passwordFile != null && username.isEmpty()) {
      throw Usage.wrong(spec, "--password-file needs --username");
    }
    String fromEnvironment = Objects.requireNonNullElse(System.getenv(PASSWORD_VARIABLE), "");
    return new LinkSettings(
        broker,
        clientId,
        new Credentials(username, fromEnvironment, passwordFile, authorities, certificate, key),
        KEEP_ALIVE_SECONDS,
        PATIENCE);
  }
}
