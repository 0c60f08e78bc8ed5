package org.packgate.lib.release;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object in a message. A member of the wrong type is an {@link IllegalArgumentException}.
 */
public record Json(Map<?, ?> members) {
  /** No buffer is pooled: a thread-local one would outlive a swapped bundle. */
  private static final JSON CODEC =
      JSON.builder(
              JsonFactory.builder()
                  .recyclerPool(JsonRecyclerPools.nonRecyclingPool())
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(8)
                          .maxDocumentLength(1 << 20)
                          .build())
                  .build())
          .enable(JSON.Feature.WRITE_NULL_PROPERTIES)
          .build();

  public static byte[] write(Map<String, ?> members) {
    try {
      return CODEC.asBytes(members);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Json read(byte[] message) {
    try {
      return of(CODEC.anyFrom(message));
    } catch (IOException e) {
      throw new IllegalArgumentException("it is not valid JSON", e);
    }
  }

  public static Json of(@Nullable Object value) {
    return new Json(as(Map.class, value, "an object"));
  }

  /** How a constant is spelt in a message. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static <T extends Enum<T>> T constant(Class<T> type, String word) {
    return Stream.of(type.getEnumConstants())
        .filter(each -> word(each).equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(Names.quote(word) + " is not known to this version"));
  }

  public boolean has(String name) {
    return members.get(name) != null;
  }

  public boolean is(String name) {
    return Objects.equals(members.get(name), true);
  }

  /** NaN if it is left out. */
  public double figure(String name) {
    return members.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  public String text(String name, String otherwise) {
    return has(name) ? text(name) : otherwise;
  }

  public String text(String name) {
    return as(String.class, members.get(name), "text for " + name);
  }

  /** 0 if it is left out. */
  public long number(String name) {
    Object value = members.get(name);
    return value == null
        ? 0
        : value instanceof Integer small
            ? small
            : as(Long.class, value, "a whole number for " + name);
  }

  public int integer(String name) {
    return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, number(name)));
  }

  /** Empty if it is left out, as are the lists. */
  public Json object(String name) {
    return has(name) ? of(members.get(name)) : new Json(Map.of());
  }

  public List<String> names() {
    return members.keySet().stream().map(String::valueOf).toList();
  }

  public List<String> texts(String name) {
    return list(name).stream().map(each -> as(String.class, each, "text in " + name)).toList();
  }

  public List<Json> objects(String name) {
    return list(name).stream().map(Json::of).toList();
  }

  Json only(String... known) {
    for (String name : names()) {
      if (!List.of(known).contains(name)) {
        throw new IllegalArgumentException(Names.quote(name) + " is not known to this version");
      }
    }
    return this;
  }

  private List<?> list(String name) {
    return has(name) ? as(List.class, members.get(name), "a list for " + name) : List.of();
  }

  private static <T> T as(Class<T> type, @Nullable Object value, String wanted) {
    if (value == null || !type.isInstance(value)) {
      throw new IllegalArgumentException("it lacks " + wanted);
    }
    return type.cast(value);
  }
}
