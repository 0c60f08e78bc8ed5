package org.packgate.dashboard;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * The core's status with the launcher's part. Both are looked up for each request, since the core
 * may be away.
 */
final class GatewayStatus implements Supplier<Map<String, @Nullable Object>> {
  private final BundleContext context;

  GatewayStatus(BundleContext context) {
    this.context = context;
  }

  @Override
  @SuppressWarnings("unchecked")
  public Map<String, @Nullable Object> get() {
    Map<String, @Nullable Object> status =
        ask(Supplier.class, "(packgate.status=true)", Supplier::get);
    if (status.isEmpty()) {
      status.putAll(Map.of("stale", true, "waiting_for", List.of("the core")));
    }
    Map<String, @Nullable Object> set =
        ask(
            BiFunction.class,
            "(packgate.launcher=true)",
            launcher -> launcher.apply("describe", Map.of()));
    if (!set.isEmpty()) {
      status.put("bundles", set.remove("bundles"));
      set.remove("baseline");
      status.put("set", set);
    }
    return status;
  }

  private <S> Map<String, @Nullable Object> ask(
      Class<S> type, String filter, Function<S, Object> question) {
    Map<String, @Nullable Object> answer = new LinkedHashMap<>();
    try {
      for (ServiceReference<S> reference : context.getServiceReferences(type, filter)) {
        S service = context.getService(reference);
        try {
          if (service != null && question.apply(service) instanceof Map<?, ?> map) {
            map.forEach((key, value) -> answer.put(String.valueOf(key), value));
          }
        } finally {
          context.ungetService(reference);
        }
      }
    } catch (InvalidSyntaxException e) {
      throw new IllegalArgumentException(e);
    }
    return answer;
  }
}
