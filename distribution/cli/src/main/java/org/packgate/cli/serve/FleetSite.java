package org.packgate.cli.serve;

import java.io.IOException;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.fleet.Kind;
import org.packgate.cli.fleet.Report;
import org.packgate.cli.fleet.Reports;
import org.packgate.cli.fleet.Subscriber;
import org.packgate.lib.mqtt.LinkSettings;
import org.packgate.lib.telemetry.Topics;
import org.packgate.lib.web.Access;
import org.packgate.lib.web.Request;
import org.packgate.lib.web.Response;
import org.packgate.lib.web.WebServer;

/** The fleet's pages and JSON, fed by one subscription. */
public final class FleetSite implements AutoCloseable {
  private final String brokerUrl;
  private final Board board = new Board(() -> System.nanoTime() / 1e9, InstantSource.system());
  private final Reports reports;
  private final Subscriber subscriber;
  private final WebServer server;

  public FleetSite(LinkSettings link, Access access, Consumer<String> notices) throws IOException {
    brokerUrl = link.broker().url();
    reports = new Reports((id, kind) -> true, this::read, notices);
    subscriber =
        new Subscriber(
            link,
            Subscriber.Queue.NONE,
            Stream.of(Kind.values()).map(kind -> Topics.of(Topics.ANY, kind.topic)).toList(),
            reports,
            notices);
    server = WebServer.start(access, this::answer);
  }

  /** Returns once subscribed. */
  public void start() throws IOException, InterruptedException {
    subscriber.start();
  }

  public String url() {
    return server.url();
  }

  @Override
  public void close() {
    server.close();
    subscriber.close();
  }

  private boolean read(String id, Kind kind, List<Report> heard, boolean retained) {
    board.read(id, kind, heard, retained);
    return true;
  }

  private Response answer(Request request) {
    boolean connected = subscriber.connection() != 0;
    Map<String, @Nullable Object> body = new LinkedHashMap<>();
    body.put(
        "broker",
        Map.of(
            "url",
            brokerUrl,
            "connected",
            connected,
            "skipped_messages",
            reports.skippedMessages(),
            "full",
            board.isFull()));
    return switch (request.path()) {
      case "/" -> Response.resource(FleetSite.class, "fleet.html");
      case "/health" -> Response.json(connected ? 200 : 503, body);
      case "/api/vehicles" -> {
        body.put("vehicles", board.summaries(connected));
        yield Response.json(200, body);
      }
      case "/api/vehicle" -> {
        String id = request.query().get("id");
        if (id == null) {
          yield Response.text(400, "Name the vehicle: /api/vehicle?id=van");
        }
        body.put("vehicle", board.details(id, connected));
        yield Response.json(200, body);
      }
      default -> Response.resource(FleetSite.class, request.path().replaceFirst("^/", ""));
    };
  }
}
