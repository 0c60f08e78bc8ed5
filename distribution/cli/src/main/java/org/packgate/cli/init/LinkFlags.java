package org.packgate.cli.init;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.text.TextFiles;
import picocli.CommandLine.Option;

/** The way to the broker, and what may come back over it. */
final class LinkFlags {
  private static final int MOST_KEY_BYTES = 64 << 10;

  @Option(
      names = "--link",
      paramLabel = "KIND",
      description = "The way to a broker: none, mqtt (the system's network) or gprs (a SIM800L).")
  @Nullable String link;

  @Option(
      names = "--broker",
      paramLabel = "URL",
      description = "The broker: tcp://host:1883, or ssl://host:8883 for TLS.")
  @Nullable String broker;

  @Option(
      names = "--apn",
      paramLabel = "NAME",
      description = "For gprs: the access point, from the SIM's provider.")
  @Nullable String apn;

  @Option(
      names = "--modem",
      paramLabel = "PORT",
      description = "For gprs: the modem's serial port.")
  @Nullable String modem;

  @Option(
      names = "--trusted-key",
      paramLabel = "FILE",
      description = "The fleet.pub that signs updates; without one, none is taken.")
  @Nullable String trustedKey;

  void addTo(Draft draft, Questions ask) throws IOException {
    String implied = apn != null ? "gprs" : broker != null ? "mqtt" : null;
    String kind =
        ask.choose(
            "--link", link == null ? implied : link, "none", List.of("none", "mqtt", "gprs"));
    if (kind.equals("none")) {
      ask.refuse("--link none", "--broker", "--apn", "--modem", "--trusted-key");
      return;
    }
    Example mqtt = draft.add("uplink.mqtt").with("broker", ask.need("--broker", broker, null));
    draft.remind("If the broker asks for a login, set it in " + mqtt.name() + ".");
    if (kind.equals("gprs")) {
      mqtt.with("format", "compact");
      draft
          .add("uplink.gprs")
          .with("apn", ask.need("--apn", apn, null))
          .with("port", ask.need("--modem", modem, "/dev/serial0"));
      draft.remind("Set budget.megabytes in " + mqtt.name() + " to the SIM's monthly allowance.");
    } else {
      ask.refuse("--link mqtt", "--apn", "--modem");
    }
    String key = ask.offer("--trusted-key", trustedKey, null);
    if (key != null) {
      draft.copy("fleet.pub", publicKey(Path.of(key)));
      draft.add("update").with("trusted.key", "fleet.pub");
    }
  }

  private static String publicKey(Path file) throws IOException {
    String text = TextFiles.read(file, MOST_KEY_BYTES);
    if (text.contains("PRIVATE KEY")) {
      throw new IOException(
          file + ": is a private key, which must stay off the vehicle; give fleet.pub");
    }
    return text;
  }
}
