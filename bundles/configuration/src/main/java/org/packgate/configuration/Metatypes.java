package org.packgate.configuration;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the metatype documents that bnd writes from a component's annotations. */
final class Metatypes extends DefaultHandler {
  private final Map<String, List<Key>> definitions = new HashMap<>();
  private final Map<String, String> definitionOfPid = new LinkedHashMap<>();
  private final Set<String> factories = new HashSet<>();
  private @Nullable SAXParser parser;
  private List<Key> keys = new ArrayList<>();
  private List<String> options = new ArrayList<>();
  private String pid = "";

  void read(InputStream document) throws IOException {
    try {
      if (parser == null) {
        SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
        factory.setNamespaceAware(true);
        factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        parser = factory.newSAXParser();
      }
      parser.parse(document, this);
    } catch (ParserConfigurationException | SAXException | NumberFormatException e) {
      throw new IOException("malformed metatype: " + e.getMessage(), e);
    }
  }

  /** Returns what was read since the last call: a bundle's documents may refer to each other. */
  List<Schema> take() {
    List<Schema> schemas = new ArrayList<>();
    definitionOfPid.forEach(
        (id, definition) ->
            schemas.add(
                new Schema(
                    id, factories.contains(id), definitions.getOrDefault(definition, List.of()))));
    definitions.clear();
    definitionOfPid.clear();
    factories.clear();
    return schemas;
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes element)
      throws SAXException {
    switch (name) {
      case "OCD" -> {
        keys = new ArrayList<>();
        definitions.put(needed(element, "id"), keys);
      }
      case "AD" -> {
        options = new ArrayList<>();
        keys.add(key(element));
      }
      case "Option" -> options.add(needed(element, "value"));
      case "Designate" -> {
        boolean factory = element.getValue("factoryPid") != null;
        pid = needed(element, factory ? "factoryPid" : "pid");
        if (factory) {
          factories.add(pid);
        }
      }
      case "Object" -> definitionOfPid.put(pid, needed(element, "ocdref"));
      default -> {}
    }
  }

  private Key key(Attributes element) throws SAXException {
    String fallback = element.getValue("default");
    String cardinality = element.getValue("cardinality");
    return new Key(
        needed(element, "id"),
        needed(element, "type"),
        cardinality != null && !cardinality.equals("0"),
        fallback == null && !"false".equals(element.getValue("required")),
        fallback == null ? null : fallback.replaceAll("\\\\(.)", "$1"),
        bound(element.getValue("min")),
        bound(element.getValue("max")),
        options);
  }

  private static @Nullable String bound(@Nullable String text) {
    return text == null ? null : new BigDecimal(text).toPlainString();
  }

  private static String needed(Attributes element, String name) throws SAXException {
    String value = element.getValue(name);
    if (value == null) {
      throw new SAXException("an element lacks " + name);
    }
    return value;
  }
}
