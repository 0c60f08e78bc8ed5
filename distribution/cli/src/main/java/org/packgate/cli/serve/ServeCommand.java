package org.packgate.cli.serve;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.StopSignal;
import org.packgate.cli.Usage;
import org.packgate.cli.fleet.BrokerOptions;
import org.packgate.lib.mqtt.LinkSettings;
import org.packgate.lib.text.TextFiles;
import org.packgate.lib.web.Access;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The web server at the broker's end. */
@Command(
    name = "serve",
    description = "Serves a read-only page of the vehicles on a broker, and the same as JSON.",
    footer = "  packgate fleet serve --broker tcp://localhost:1883 --port 8081")
public final class ServeCommand implements Callable<Integer> {
  private static final String TOKEN_VARIABLE = "PACKGATE_WEB_TOKEN";
  private static final int MOST_TOKEN_FILE_BYTES = 4096;

  @Spec CommandSpec spec;
  @Mixin BrokerOptions broker;

  @Option(names = "--port", paramLabel = "N", description = "0 is a free one. Default: 8081.")
  int port = 8081;

  @Option(
      names = "--address",
      paramLabel = "IP",
      description = "Where to listen. Any but loopback needs a token. Default: 127.0.0.1.")
  String address = Access.LOOPBACK;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description =
          "Holds the token that readers must give. Default: the variable " + TOKEN_VARIABLE + ".")
  @Nullable Path tokenFile;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Usage.require(spec, "--port", port, 0, 65_535);
    LinkSettings link = broker.link(spec, BrokerOptions.uniqueClientId());
    Access access;
    try {
      access = new Access(address, port, token());
    } catch (IllegalArgumentException e) {
      throw Usage.wrong(spec, String.valueOf(e.getMessage()));
    }
    StopSignal stop = StopSignal.listen();
    try (FleetSite site =
        new FleetSite(link, access, notice -> System.err.println("packgate: " + notice))) {
      site.start();
      System.out.println(site.url());
      stop.await(Double.POSITIVE_INFINITY);
    }
    return 0;
  }

  private String token() throws IOException {
    if (tokenFile == null) {
      return Objects.requireNonNullElse(System.getenv(TOKEN_VARIABLE), "");
    }
    if (Files.isDirectory(tokenFile)) {
      throw new IOException(tokenFile + ": is a folder");
    }
    try (InputStream in = Files.newInputStream(tokenFile)) {
      String token = TextFiles.decode(in.readNBytes(MOST_TOKEN_FILE_BYTES)).strip();
      if (token.isEmpty()) {
        throw new IOException(tokenFile + ": holds no token");
      }
      return token;
    }
  }
}
