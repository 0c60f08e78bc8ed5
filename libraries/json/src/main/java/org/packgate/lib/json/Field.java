package org.packgate.lib.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.text.Spelling;

/** A value in a JSON file that knows its line and name, so that every complaint can say both. */
public final class Field {
  private static final int DEEPEST = 16;

  /** Bounds the memory that a file of many tiny values can take. The largest prior fits. */
  private static final int MOST_TOKENS = 150_000;

  /** No buffer is pooled: a thread-local one would outlive a swapped bundle. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .recyclerPool(JsonRecyclerPools.nonRecyclingPool())
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEEPEST)
                  .maxTokenCount(MOST_TOKENS)
                  .build())
          .build();

  private final String file;
  private final int line;
  private final @Nullable Field parent;
  private final Object key;
  private final Map<String, Field> members;
  private final List<Field> items;
  private final @Nullable Object scalar;
  private final JsonToken kind;

  private Field(String file, @Nullable Field parent, Object key, JsonParser parser)
      throws IOException {
    this.file = file;
    this.parent = parent;
    this.key = key;
    line = parser.currentTokenLocation().getLineNr();
    kind = parser.currentToken();
    members = kind == JsonToken.START_OBJECT ? new LinkedHashMap<>() : Map.of();
    items = kind == JsonToken.START_ARRAY ? new ArrayList<>() : List.of();
    scalar =
        kind.isNumeric()
            ? (Object) parser.getDoubleValue()
            : kind == JsonToken.VALUE_STRING ? parser.getText() : null;
    while (kind == JsonToken.START_OBJECT && parser.nextToken() != JsonToken.END_OBJECT) {
      String name = parser.currentName().toLowerCase(Locale.ROOT);
      parser.nextToken();
      Field member = new Field(file, this, name, parser);
      if (members.put(name, member) != null) {
        throw member.wrong("is given twice");
      }
    }
    while (kind == JsonToken.START_ARRAY && parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(new Field(file, this, items.size(), parser));
    }
  }

  /**
   * Parses a file that names its {@code format} and a {@code version} up to the newest known.
   * Comments, trailing commas and any letter case in names are taken.
   */
  public static Field parse(String text, String file, String format, int newestVersion)
      throws IOException {
    Field root;
    try (JsonParser parser = JSON.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new IOException(file + ":1: is not a " + format + " file, which starts with {");
      }
      root = new Field(file, null, "", parser);
      if (parser.nextToken() != null) {
        throw new IOException(
            file + ":" + parser.currentLocation().getLineNr() + ": has text after the closing }");
      }
    } catch (JsonProcessingException e) {
      JsonLocation where = e.getLocation();
      throw new IOException(
          file
              + (where == null ? "" : ":" + where.getLineNr())
              + ": is not valid JSON: "
              + e.getOriginalMessage().replaceAll(" ?\\(start marker.*|, from `.*", ""),
          e);
    }
    if (!root.get("format").text().equalsIgnoreCase(format)) {
      throw root.get("format").wrong("must be \"" + format + "\"");
    }
    Field version = root.get("version");
    if (version.number(1, Integer.MAX_VALUE) > newestVersion) {
      throw version.wrong("is from a newer Packgate; this one reads up to " + newestVersion);
    }
    return root;
  }

  public boolean has(String name) {
    Field member = members.get(name);
    return member != null && member.kind != JsonToken.VALUE_NULL;
  }

  public Field get(String name) throws IOException {
    Field member = members.get(name);
    if (member == null) {
      throw wrong(
          kind != JsonToken.START_OBJECT
              ? "must be an object"
              : "lacks "
                  + name
                  + Spelling.closest(name, members.keySet())
                      .map(near -> " (it has \"" + near + "\")")
                      .orElse(""));
    }
    return member;
  }

  /** Refuses a misspelt name, which would otherwise silently leave a default in force. */
  public void allowOnly(Collection<String> names) throws IOException {
    for (Map.Entry<String, Field> member : members.entrySet()) {
      if (names.contains(member.getKey())) {
        continue;
      }
      Optional<String> meant =
          Spelling.closest(member.getKey(), names).filter(name -> !members.containsKey(name));
      if (meant.isPresent()) {
        throw member.getValue().wrong("is not known; did you mean \"" + meant.get() + "\"?");
      }
    }
  }

  public boolean isNumber() {
    return kind.isNumeric();
  }

  public String text() throws IOException {
    if (scalar instanceof String text) {
      return text;
    }
    throw wrong("must be text in quotes");
  }

  public double number(double min, double max) throws IOException {
    if (scalar instanceof Double number && number >= min && number <= max) {
      return number;
    }
    String found =
        scalar instanceof Double number
            ? "= " + JsonText.number(number) + " "
            : scalar == null ? "" : "is text, but ";
    throw wrong(
        found + "must be a number from " + JsonText.number(min) + " to " + JsonText.number(max));
  }

  /** An optional member. */
  public double number(String name, double min, double max, double otherwise) throws IOException {
    return has(name) ? get(name).number(min, max) : otherwise;
  }

  public List<Field> items() throws IOException {
    if (kind != JsonToken.START_ARRAY) {
      throw wrong("must be a list in [ ]");
    }
    return items;
  }

  public double[] numbers(double min, double max) throws IOException {
    double[] numbers = new double[items().size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = items.get(i).number(min, max);
    }
    return numbers;
  }

  /** A complaint that starts with the file, the line and this field's name. */
  public IOException wrong(String complaint) {
    return new IOException(
        file + ":" + line + ": " + (parent == null ? "the file" : path()) + " " + complaint);
  }

  private String path() {
    if (parent == null) {
      return "";
    }
    return parent.path()
        + (key instanceof Integer ? "[" + key + "]" : (parent.parent == null ? "" : ".") + key);
  }
}
