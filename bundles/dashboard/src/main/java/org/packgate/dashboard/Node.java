package org.packgate.dashboard;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A place in the status, whose sections come from bundles that may be absent or newer. */
record Node(@Nullable Object value) {
  /** Follows a path such as {@code uplink.budget.limit_bytes}. */
  Node at(String path) {
    Object found = value;
    for (String key : path.split("\\.", -1)) {
      found = found instanceof Map<?, ?> map ? map.get(key) : null;
    }
    return new Node(found);
  }

  List<Node> items() {
    return value instanceof List<?> list ? list.stream().map(Node::new).toList() : List.of();
  }

  String text() {
    return Objects.toString(value, "");
  }

  /** True is 1 and false is 0; anything else that is no number is NaN. */
  double number() {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  boolean isTrue() {
    return number() == 1;
  }
}
