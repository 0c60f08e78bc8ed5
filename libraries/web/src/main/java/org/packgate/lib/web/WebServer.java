package org.packgate.lib.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * A read-only server. It answers {@code /web/...} with the shared page parts, and asks its site for
 * all else.
 */
public final class WebServer implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(WebServer.class.getName());
  private static final String SHARED = "/web/";
  private static final int THREADS = 4;
  private static final int CONNECTIONS = 64;
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  static {
    // The JDK reads these once, at its first server. Its timers would wake every second.
    Map.of(
            "sun.net.httpserver.maxReqTime",
            "10",
            "sun.net.httpserver.maxRspTime",
            "60",
            "sun.net.httpserver.timerMillis",
            "10000",
            "sun.net.httpserver.clockTick",
            "30000",
            "sun.net.httpserver.maxReqHeaderSize",
            "32768",
            "sun.net.httpserver.nodelay",
            "true",
            "jdk.httpserver.maxConnections",
            String.valueOf(CONNECTIONS))
        .forEach(System.getProperties()::putIfAbsent);
  }

  private final Access access;
  private final Function<Request, Response> site;
  private final HttpServer server;
  private final ThreadPoolExecutor workers;

  private WebServer(Access access, Function<Request, Response> site, HttpServer server) {
    this.access = access;
    this.site = site;
    this.server = server;
    workers =
        new ThreadPoolExecutor(
            THREADS,
            THREADS,
            30,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(CONNECTIONS),
            work -> {
              Thread thread = new Thread(work, "packgate-web");
              thread.setDaemon(true);
              return thread;
            });
    workers.allowCoreThreadTimeOut(true);
    server.setExecutor(workers);
    server.createContext("/", this::serve);
    server.start();
  }

  /**
   * Listens at once.
   *
   * @param site is called from several threads
   * @throws IOException with a sentence for the user, as when the port is taken
   */
  public static WebServer start(Access access, Function<Request, Response> site)
      throws IOException {
    try {
      // The JDK's server leaks its selector and timers when it cannot bind, so try the port first.
      new ServerSocket(access.socket().getPort(), 1, access.socket().getAddress()).close();
      return new WebServer(access, site, HttpServer.create(access.socket(), CONNECTIONS));
    } catch (IOException e) {
      throw new IOException(
          "cannot listen on port "
              + access.socket().getPort()
              + " of "
              + access.socket().getHostString()
              + ": "
              + e.getMessage(),
          e);
    }
  }

  public int port() {
    return server.getAddress().getPort();
  }

  /** The address to open on this machine, ending in a slash. */
  public String url() {
    InetAddress address = access.socket().getAddress();
    String host = address.isAnyLocalAddress() ? Access.LOOPBACK : address.getHostAddress();
    return "http://"
        + (host.contains(":") ? "[" + (address.isLoopbackAddress() ? "::1" : host) + "]" : host)
        + ":"
        + port()
        + "/";
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Security-Policy", POLICY);
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Referrer-Policy", "no-referrer");
      headers.set("Cross-Origin-Resource-Policy", "same-origin");
      headers.set("Cache-Control", "no-store");
      answer(exchange).send(exchange);
    }
  }

  private Response answer(HttpExchange exchange) {
    Headers asked = exchange.getRequestHeaders();
    if (!access.allowsHost(asked.getFirst("Host"))) {
      return Response.text(
          403, "Open this page as localhost or 127.0.0.1. Any other name needs a token to be set.");
    }
    if (!access.allowsAuthorization(asked.getFirst("Authorization"))) {
      exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=\"Packgate\"");
      return Response.text(
          401, "Give the token as the password, with any user name, or as a Bearer token.");
    }
    if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      exchange.getResponseHeaders().set("Allow", "GET, HEAD");
      return Response.text(405, "This server is read-only.");
    }
    try {
      Request request = Request.of(exchange.getRequestURI());
      return request.path().startsWith(SHARED)
          ? Response.resource(WebServer.class, request.path().substring(SHARED.length()))
          : site.apply(request);
    } catch (RuntimeException e) {
      LOG.log(System.Logger.Level.DEBUG, "a page failed", e);
      return Response.text(500, "This page failed: " + e);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    workers.shutdownNow();
  }
}
