package org.packgate.tests.product;

import java.util.List;
import java.util.Map;

/** Reads the live sources' part of a status. */
final class Feeds {
  private Feeds() {}

  static Map<?, ?> named(Map<String, Object> status, String part) {
    return ((List<?>) status.get("feeds"))
        .stream()
            .map(Map.class::cast)
            .filter(feed -> feed.get("name").toString().contains(part))
            .findAny()
            .orElseThrow();
  }

  static boolean reads(Map<String, Object> status, String key, double expected) {
    return status.get(key) instanceof Number number
        && Math.abs(number.doubleValue() - expected) < 1e-6;
  }

  static boolean warns(Map<String, Object> status, String text) {
    return status.get("warnings").toString().contains(text);
  }
}
