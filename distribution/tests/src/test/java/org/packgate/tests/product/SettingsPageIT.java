package org.packgate.tests.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Makes docs/settings.md from the shipped bundles' metatypes. With {@code -Dpackgate.docs.write},
 * it rewrites the page.
 */
class SettingsPageIT extends WithProduct {
  private static final Path PAGE = Path.of("../../docs/settings.md");
  private static final String HEAD =
      """
      # Settings

      Every key of every file, by the rules of [configuration](configuration.md). This page is generated from
      the bundles' metatypes; see [building](architecture.md#building).
      """;

  private final Map<String, Element> definitions = new TreeMap<>();

  @BeforeEach
  void readMetatypes() throws Exception {
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(product.tree.resolve("bundles"))) {
      for (Path jar : jars) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
          read(zip);
        }
      }
    }
    assertThat(definitions).containsKeys("packgate.pack", "packgate.uplink.mqtt");
  }

  @Test
  void thePageIsWhatTheMetatypesSay() throws IOException {
    StringBuilder page = new StringBuilder(HEAD);
    definitions.forEach(
        (pid, definition) -> {
          page.append(
              "\n## `"
                  + pid
                  + ".cfg`\n\n"
                  + prose(definition)
                  + " [Example](../config/examples/"
                  + pid
                  + ".cfg).\n\n");
          page.append("| Key | Default | Takes | Meaning |\n|---|---|---|---|\n");
          children(definition, "AD")
              .forEach(
                  key ->
                      page.append(
                          "| "
                              + String.join(
                                  " | ",
                                  "`" + key.getAttribute("id").replaceFirst("\\.$", ".NAME") + "`",
                                  fallback(key),
                                  values(key),
                                  prose(key))
                              + " |\n"));
        });
    if (Boolean.getBoolean("packgate.docs.write")) {
      Files.writeString(PAGE, page);
    }
    assertThat(PAGE)
        .as("the page; -Dpackgate.docs.write rewrites it")
        .content(UTF_8)
        .isEqualTo(page.toString());
  }

  @Test
  void eachKeyIsDescribedAndInItsExampleFile() {
    definitions.forEach(
        (pid, definition) ->
            children(definition, "AD")
                .forEach(
                    key -> {
                      assertThat(key.getAttribute("description"))
                          .as(key.getAttribute("id"))
                          .isNotBlank();
                      assertThat(product.tree.resolve("config/examples/" + pid + ".cfg"))
                          .content(UTF_8)
                          .contains(
                              // A family of keys, such as current.NAME, is shown by its stem.
                              key.getAttribute("id").replaceFirst("\\.$", ""));
                    }));
  }

  private void read(ZipFile bundle) throws Exception {
    Map<String, Element> byId = new HashMap<>();
    Map<String, String> idOfPid = new HashMap<>();
    for (ZipEntry entry : Collections.list(bundle.entries())) {
      if (entry.getName().matches("OSGI-INF/metatype/.*\\.xml")) {
        Element root =
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(bundle.getInputStream(entry))
                .getDocumentElement();
        children(root, "OCD")
            .forEach(definition -> byId.put(definition.getAttribute("id"), definition));
        children(root, "Designate")
            .forEach(
                use ->
                    idOfPid.put(
                        use.getAttribute(use.hasAttribute("factoryPid") ? "factoryPid" : "pid"),
                        children(use, "Object").get(0).getAttribute("ocdref")));
      }
    }
    idOfPid.forEach((pid, id) -> definitions.put(pid, byId.get(id)));
  }

  private static String fallback(Element key) {
    String value =
        key.getAttribute("default")
            .replaceAll("\\\\(.)", "$1")
            .replaceFirst("^(-?\\d+)\\.0$", "$1");
    if (!value.isEmpty()) {
      return "`" + value + "`";
    }
    return key.hasAttribute("default") || key.getAttribute("required").equals("false")
        ? ""
        : "Required";
  }

  private static String values(Element key) {
    List<Element> options = children(key, "Option");
    if (!options.isEmpty()) {
      return options.stream()
          .map(option -> "`" + option.getAttribute("value") + "`")
          .collect(Collectors.joining(", "));
    }
    String least = key.getAttribute("min");
    String most = key.getAttribute("max");
    String range =
        (least.isEmpty() ? "" : " from " + least) + (most.isEmpty() ? "" : " up to " + most);
    String list = key.hasAttribute("cardinality") ? ", or a list" : "";
    return switch (key.getAttribute("type")) {
          case "Boolean" -> "`true`, `false`";
          case "String", "Password" -> "Text" + (range.isEmpty() ? "" : range + " characters");
          case "Double", "Float" -> "A number" + range;
          default -> "A whole number" + range;
        }
        + list;
  }

  private static String prose(Element described) {
    return described.getAttribute("description").replaceAll("[|<*]", "\\\\$0");
  }

  private static List<Element> children(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagName(name);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }
}
