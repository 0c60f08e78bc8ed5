package org.packgate.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.packgate.api.status.StatusReporter;
import org.packgate.core.pipeline.PipelineView;

/**
 * The gateway's status. It is offered in the JDK's own types, because the launcher that asks for it
 * outlives every version of the API.
 */
@Component(
    service = Supplier.class,
    property = "packgate.status=true",
    configurationPolicy = ConfigurationPolicy.IGNORE,
    immediate = true)
public final class StatusService implements Supplier<Map<String, @Nullable Object>> {
  private final Gateway gateway;
  private final ServiceComponentRuntime components;
  private final List<StatusReporter> reporters = new CopyOnWriteArrayList<>();

  @Activate
  public StatusService(@Reference Gateway gateway, @Reference ServiceComponentRuntime components) {
    this.gateway = gateway;
    this.components = components;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addReporter(StatusReporter reporter) {
    reporters.add(reporter);
  }

  void removeReporter(StatusReporter reporter) {
    reporters.remove(reporter);
  }

  @Override
  public Map<String, @Nullable Object> get() {
    PipelineView view = gateway.pipeline().view();
    Map<String, @Nullable Object> status = StatusFigures.of(view, gateway.pipeline());
    status.put("stalled_s", gateway.pipeline().stalledSeconds());
    status.put("bridged", gateway.bridged());
    status.put("feeds", gateway.feeds().stream().map(StatusFigures::describe).toList());
    List<String> warnings = new ArrayList<>(gateway.warnings().all());
    List<Map<String, String>> failures = failedComponents();
    failures.forEach(failure -> warnings.add(failure.get("bundle") + " " + failure.get("reason")));
    for (PipelineView.Place place :
        Stream.concat(view.stages().stream(), Stream.ofNullable(view.playback())).toList()) {
      Bundle bundle = FrameworkUtil.getBundle(place.provider());
      if (place.failure() != null && bundle != null) {
        failures.add(failure(bundle.getSymbolicName(), place.failure()));
      }
    }
    for (StatusReporter reporter : reporters) {
      try {
        status.putIfAbsent(reporter.section(), reporter.status());
        warnings.addAll(reporter.warnings());
      } catch (RuntimeException e) {
        warnings.add(reporter.getClass().getName() + " gave no status: " + e);
      }
    }
    status.put("failures", failures);
    status.put("warnings", warnings);
    return status;
  }

  private List<Map<String, String>> failedComponents() {
    List<Map<String, String>> failures = new ArrayList<>();
    for (ComponentDescriptionDTO component : components.getComponentDescriptionDTOs()) {
      for (ComponentConfigurationDTO instance :
          components.getComponentConfigurationDTOs(component)) {
        if (instance.state == ComponentConfigurationDTO.FAILED_ACTIVATION) {
          failures.add(
              failure(
                  component.bundle.symbolicName,
                  "could not activate: " + rootCause(String.valueOf(instance.failure))));
        }
      }
    }
    return failures;
  }

  private static String rootCause(String stackTrace) {
    return stackTrace
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("\t"))
        .reduce("", (outer, inner) -> inner)
        .replaceFirst("^Caused by: ", "");
  }

  private static Map<String, String> failure(String bundle, String reason) {
    return Map.of("bundle", bundle, "reason", reason);
  }
}
