package org.packgate.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** What the core and the configuration bundle offer the launcher. Older ones offer less. */
final class Services {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final BundleContext context;

  Services(BundleContext context) {
    this.context = context;
  }

  static Map<String, @Nullable Object> withoutCore() {
    Map<String, @Nullable Object> status = new LinkedHashMap<>();
    status.put("soc", null);
    status.put("samples", 0);
    status.put("waiting_for", List.of("core"));
    return status;
  }

  Map<String, @Nullable Object> status() {
    Map<String, @Nullable Object> status = new LinkedHashMap<>();
    if (find(Supplier.class, "status") instanceof Supplier<?> core
        && core.get() instanceof Map<?, ?> fields) {
      fields.forEach((key, value) -> status.put(String.valueOf(key), value));
      return status;
    }
    return withoutCore();
  }

  @SuppressWarnings("unchecked")
  void tellCore(String step) throws IOException {
    if (find(Consumer.class, "trial") instanceof Consumer<?> core) {
      Deadline.run(
          "the core cannot " + step, PATIENCE, () -> ((Consumer<String>) core).accept(step));
    }
  }

  /** Returns the errors, once the components have their settings. */
  List<String> reload() throws IOException {
    return configuration("the configuration cannot be applied", PATIENCE, Map.of("do", "reload"));
  }

  /** The configuration's errors with that overlay, whose files go by their bare names. */
  List<String> audit(Path overlay) throws IOException {
    return configuration(
            "the configuration cannot be checked",
            Deadline.USUAL,
            Map.of("do", "audit", "overlay", overlay.toString()))
        .stream()
        .map(error -> error.replace(overlay + "/", ""))
        .toList();
  }

  @SuppressWarnings("unchecked")
  private List<String> configuration(String failed, Duration limit, Map<String, Object> request)
      throws IOException {
    return find(Function.class, "configuration") instanceof Function<?, ?> service
        ? Deadline.call(
            failed,
            limit,
            () -> ((Function<Map<String, Object>, List<String>>) service).apply(request))
        : List.of();
  }

  private @Nullable Object find(Class<?> kind, String mark) {
    try {
      ServiceReference<?>[] found =
          context.getServiceReferences(kind.getName(), "(packgate." + mark + "=true)");
      return found == null ? null : context.getService(found[0]);
    } catch (IllegalStateException stopped) {
      return null;
    } catch (InvalidSyntaxException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
