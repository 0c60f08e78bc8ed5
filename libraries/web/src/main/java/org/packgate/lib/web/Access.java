package org.packgate.lib.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a server listens, and whom it lets in. Nothing here prints the token. */
public final class Access {
  public static final String LOOPBACK = "127.0.0.1";
  private static final Pattern TOKEN = Pattern.compile("[!-~]{16,512}");
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern ADDRESS =
      Pattern.compile("(" + OCTET + "\\.){3}" + OCTET + "|[0-9a-fA-F]*:[0-9a-fA-F:.]+");
  private static final Pattern LOCAL_HOST =
      Pattern.compile("(?i)(localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1])(:\\d{1,5})?");

  private final InetSocketAddress socket;
  private final byte @Nullable [] tokenHash;

  /**
   * Opens nothing, and asks no name server.
   *
   * @param port 0 for any free one
   * @param token empty for none, which only a loopback address allows
   * @throws IllegalArgumentException with a sentence for the user
   */
  public Access(String address, int port, String token) {
    addressProblem(address, !token.isEmpty())
        .ifPresent(
            problem -> {
              throw new IllegalArgumentException("the address " + address + " " + problem);
            });
    tokenProblem(token)
        .ifPresent(
            problem -> {
              throw new IllegalArgumentException("the token " + problem);
            });
    if (port < 0 || port > 65_535) {
      throw new IllegalArgumentException("the port " + port + " is not from 0 to 65535");
    }
    socket = new InetSocketAddress(parse(address).orElseThrow(), port);
    tokenHash = token.isEmpty() ? null : hash(token);
  }

  public static Access loopback(int port) {
    return new Access(LOOPBACK, port, "");
  }

  /** What is wrong with an address, in words that follow it. */
  public static Optional<String> addressProblem(String address, boolean hasToken) {
    Optional<InetAddress> parsed = parse(address);
    if (parsed.isEmpty()) {
      return Optional.of("is not an IP address, such as 127.0.0.1, or 0.0.0.0 for all");
    }
    return hasToken || parsed.get().isLoopbackAddress()
        ? Optional.empty()
        : Optional.of("can be reached from other machines, so it needs a token");
  }

  /** What is wrong with a token, in words that do not quote it. */
  public static Optional<String> tokenProblem(String token) {
    return token.isEmpty() || TOKEN.matcher(token).matches()
        ? Optional.empty()
        : Optional.of(
            "must have 16 to 512 ASCII characters and no space; make one with: openssl rand -hex 16");
  }

  private static Optional<InetAddress> parse(String address) {
    String bare =
        address.equalsIgnoreCase("localhost") ? LOOPBACK : address.replaceFirst("^\\[(.*)]$", "$1");
    try {
      return ADDRESS.matcher(bare).matches()
          ? Optional.of(InetAddress.getAllByName(bare.contains(":") ? "[" + bare + "]" : bare)[0])
          : Optional.empty();
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }

  InetSocketAddress socket() {
    return socket;
  }

  /**
   * A foreign page can point its own name at loopback, and then read as if it were ours. Its name
   * gives it away. With a token any name will do, since a browser gives that page no password of
   * ours.
   */
  boolean allowsHost(@Nullable String host) {
    return tokenHash != null || host == null || LOCAL_HOST.matcher(host).matches();
  }

  /** Takes the token as a Bearer, or as the password of any user, which a browser asks for. */
  boolean allowsAuthorization(@Nullable String header) {
    return tokenHash == null || MessageDigest.isEqual(tokenHash, hash(offered(header)));
  }

  private static String offered(@Nullable String header) {
    String[] parts = Objects.requireNonNullElse(header, "").strip().split(" +", 2);
    if (parts.length == 2 && parts[0].equalsIgnoreCase("Bearer")) {
      return parts[1];
    }
    if (parts.length == 2 && parts[0].equalsIgnoreCase("Basic")) {
      try {
        String login = new String(Base64.getDecoder().decode(parts[1]), UTF_8);
        return login.substring(login.indexOf(':') + 1);
      } catch (IllegalArgumentException e) {
        return "";
      }
    }
    return "";
  }

  /** Comparing hashes takes the same time whatever the lengths. */
  private static byte[] hash(String token) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
