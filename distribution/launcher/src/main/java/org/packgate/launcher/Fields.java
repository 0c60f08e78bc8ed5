package org.packgate.launcher;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads a request or a stored record. An absent field is empty; one of another type is refused. */
record Fields(Map<?, ?> map) {
  boolean has(String key) {
    return map.get(key) != null;
  }

  String text(String key) throws IOException {
    return get(key, String.class, "");
  }

  boolean flag(String key) throws IOException {
    return get(key, Boolean.class, false);
  }

  double number(String key, double otherwise) throws IOException {
    return get(key, Number.class, otherwise).doubleValue();
  }

  Fields part(String key) throws IOException {
    return new Fields(get(key, Map.class, Map.of()));
  }

  List<String> texts(String key) throws IOException {
    Collection<?> items = get(key, Collection.class, List.of());
    return items.stream().map(String::valueOf).toList();
  }

  Map<String, String> table(String key) throws IOException {
    Map<String, String> table = new TreeMap<>();
    part(key).map.forEach((name, value) -> table.put(String.valueOf(name), String.valueOf(value)));
    return table;
  }

  private <T> T get(String key, Class<T> kind, T otherwise) throws IOException {
    Object value = map.get(key);
    if (value != null && !kind.isInstance(value)) {
      throw new IOException("\"" + key + "\" is not a " + kind.getSimpleName());
    }
    return value == null ? otherwise : kind.cast(value);
  }
}
