package org.packgate.lib.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.jr.ob.JSON;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An answer, whole in memory. */
public final class Response {
  private static final Pattern FILE_NAME =
      Pattern.compile("[\\w-]+(?:\\.[\\w-]+)*\\.(html|js|css|svg|txt)");

  private final int status;
  private final String type;
  private final byte[] body;

  private Response(int status, String type, byte[] body) {
    this.status = status;
    this.type = type;
    this.body = body;
  }

  public static Response of(int status, String contentType, String body) {
    return new Response(status, contentType, body.getBytes(UTF_8));
  }

  /** One line of plain text. */
  public static Response text(int status, String line) {
    return of(status, "text/plain; charset=utf-8", line + "\n");
  }

  public static Response notFound() {
    return text(404, "There is no such page.");
  }

  /** Takes maps, lists, strings, booleans, finite numbers and null. */
  public static Response json(int status, Object value) {
    try {
      return new Response(
          status,
          "application/json",
          JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES).asBytes(value));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A page, script, style sheet, picture or text that lies in the package of {@code beside}; else
   * 404.
   */
  public static Response resource(Class<?> beside, String name) {
    Matcher match = FILE_NAME.matcher(name);
    if (name.length() > 100 || !match.matches()) {
      return notFound();
    }
    try (InputStream in = beside.getResourceAsStream(name)) {
      return in == null
          ? notFound()
          : new Response(200, type(match.group(1)) + "; charset=utf-8", in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String type(String extension) {
    return switch (extension) {
      case "js" -> "text/javascript";
      case "svg" -> "image/svg+xml";
      case "txt" -> "text/plain";
      default -> "text/" + extension;
    };
  }

  public int status() {
    return status;
  }

  public String text() {
    return new String(body, UTF_8);
  }

  void send(HttpExchange exchange) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    boolean bare = exchange.getRequestMethod().equals("HEAD") || body.length == 0;
    exchange.sendResponseHeaders(status, bare ? -1 : body.length);
    // The JDK's server keeps, for each connection, a buffer of twice the largest write.
    int piece = 8192;
    for (int from = 0; !bare && from < body.length; from += piece) {
      exchange.getResponseBody().write(body, from, Math.min(piece, body.length - from));
    }
  }
}
