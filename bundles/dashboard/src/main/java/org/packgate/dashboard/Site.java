package org.packgate.dashboard;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.web.Request;
import org.packgate.lib.web.Response;

/** Says what lies at each path. */
final class Site implements Function<Request, Response> {
  private final Supplier<Map<String, @Nullable Object>> status;
  private final Supplier<Optional<Recorder>> recorder;

  Site(Supplier<Map<String, @Nullable Object>> status, Supplier<Optional<Recorder>> recorder) {
    this.status = status;
    this.recorder = recorder;
  }

  @Override
  public Response apply(Request request) {
    return switch (request.path()) {
      case "/" -> Response.resource(Site.class, "index.html");
      case "/api/status" -> Response.json(200, status.get());
      case "/api/pack" -> Response.json(200, recorder.get().map(Recorder::pack).orElse(Map.of()));
      case "/api/history" -> history(request.query().getOrDefault("span", "600"));
      case "/health" -> health();
      case "/metrics" ->
          Response.of(
              200,
              Exposition.CONTENT_TYPE,
              Metrics.of(
                  new Node(status.get()),
                  new Node(recorder.get().map(Recorder::pack).orElse(null))));
      default -> Response.resource(Site.class, request.path().replaceFirst("^/", ""));
    };
  }

  private Response history(String span) {
    int index = Recorder.SPANS_SECONDS.stream().map(String::valueOf).toList().indexOf(span);
    if (index < 0) {
      return Response.text(
          400, "span must be one of these numbers of seconds: " + Recorder.SPANS_SECONDS);
    }
    return Response.json(
        200,
        recorder
            .get()
            .map(present -> present.trace(index))
            .orElseGet(() -> new Trace(Recorder.SPANS_SECONDS.get(index)))
            .fields());
  }

  private Response health() {
    List<String> reasons = Health.reasons(new Node(status.get()));
    return Response.json(
        reasons.isEmpty() ? 200 : 503,
        new TreeMap<>(Map.of("healthy", reasons.isEmpty(), "reasons", reasons)));
  }
}
