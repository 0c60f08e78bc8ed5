package org.packgate.lib.mqtt;

import java.net.URL;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where the broker is. {@link java.net.URI} would refuse a host with an underscore. */
public record BrokerAddress(boolean tls, String host, int port) {
  private static final Pattern URL =
      Pattern.compile("([a-z]+)://(?:([\\w.-]{1,253})|\\[([0-9a-f:.]{2,45})\\])(?::(\\d{1,9}))?/?");

  /**
   * Reads a URL.
   *
   * @throws IllegalArgumentException whose message follows {@code broker = "..."}
   */
  public static BrokerAddress parse(String url) {
    if (url.contains("@")) {
      throw new IllegalArgumentException("holds a login; give it as username and password");
    }
    Matcher parts = URL.matcher(url.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "is not an address such as tcp://host:1883 or ssl://host:8883");
    }
    boolean tls =
        switch (parts.group(1)) {
          case "tcp", "mqtt" -> false;
          case "ssl", "mqtts" -> true;
          default ->
              throw new IllegalArgumentException(
                  "must start with tcp://, mqtt://, ssl:// or mqtts://");
        };
    int port = parts.group(4) != null ? Integer.parseInt(parts.group(4)) : tls ? 8883 : 1883;
    if (port < 1 || port > 65_535) {
      throw new IllegalArgumentException("needs a port from 1 to 65535");
    }
    return new BrokerAddress(tls, Objects.requireNonNullElse(parts.group(2), parts.group(3)), port);
  }

  public String url() {
    return (tls ? "ssl://" : "tcp://")
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + port;
  }
}
