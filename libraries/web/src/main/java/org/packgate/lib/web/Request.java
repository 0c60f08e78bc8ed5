package org.packgate.lib.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A GET or HEAD that has been let in.
 *
 * @param path decoded, with its leading slash
 * @param query decoded; of a repeated name the first value
 */
public record Request(String path, Map<String, String> query) {
  static Request of(URI uri) {
    Map<String, String> query = new HashMap<>();
    for (String pair : Objects.requireNonNullElse(uri.getRawQuery(), "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2) {
        query.putIfAbsent(URLDecoder.decode(parts[0], UTF_8), URLDecoder.decode(parts[1], UTF_8));
      }
    }
    return new Request(Objects.requireNonNullElse(uri.getPath(), ""), query);
  }
}
