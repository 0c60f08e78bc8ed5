package org.packgate.bom;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.packgate.lib.release.Hashes;

/** A jar that ships, or a library inside one, which has no hash of its own. */
record Part(
    Library library, String name, String version, String sha256, List<Part> inside, String notice) {
  private static final Pattern JAR =
      Pattern.compile("(.+?)-(\\d[\\w.]*(?:-SNAPSHOT)?)(-.+)?\\.jar");
  private static final Pattern NOTICE =
      Pattern.compile("(?i)META-INF/(NOTICE[^/]*|[^/]+-(LICENSE|NOTICE))");

  /** Fails on a jar, or on classes in one of ours, that the table does not account for. */
  static Part read(Path file, List<Library> table) throws IOException {
    Matcher named = JAR.matcher(String.valueOf(file.getFileName()));
    if (!named.matches()) {
      throw new IOException(file + ": has no version in its name");
    }
    try (ZipFile jar = new ZipFile(file.toFile())) {
      List<String> entries = jar.stream().map(ZipEntry::getName).sorted().toList();
      boolean ours = entries.stream().anyMatch(entry -> entry.startsWith("org/packgate/"));
      Library library =
          table.stream()
              .filter(row -> row.isNamed(ours ? "packgate" : named.group(1)))
              .findFirst()
              .orElseThrow(() -> unlisted(file.toString()));
      Set<Part> inside = new LinkedHashSet<>();
      StringBuilder notice = new StringBuilder();
      for (String entry : entries) {
        Optional<Library> owner =
            table.stream().filter(row -> !row.equals(library) && row.owns(entry)).findFirst();
        owner.ifPresent(
            row -> inside.add(new Part(row, row.names(), row.version(), "", List.of(), "")));
        if (ours
            && owner.isEmpty()
            && entry.endsWith(".class")
            && !entry.startsWith("org/packgate/")) {
          throw unlisted(entry + " in " + file);
        }
        if (NOTICE.matcher(entry).matches()) {
          notice
              .append(
                  new String(jar.getInputStream(jar.getEntry(entry)).readAllBytes(), UTF_8).strip())
              .append("\n\n");
        }
      }
      return new Part(
          library,
          named.group(1),
          named.group(2),
          Hashes.of(file),
          List.copyOf(inside),
          notice.toString());
    }
  }

  boolean isOurs() {
    return library.isNamed("packgate");
  }

  Map<String, Object> component() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("type", "library");
    fields.put("group", library.group());
    fields.put("name", name);
    if (!version.isEmpty()) {
      fields.put("version", version);
    }
    fields.put(
        "purl",
        "pkg:maven/" + library.group() + "/" + name + (version.isEmpty() ? "" : "@" + version));
    fields.put("licenses", List.of(Map.of("expression", library.licence())));
    if (!sha256.isEmpty()) {
      fields.put("hashes", List.of(new TreeMap<>(Map.of("alg", "SHA-256", "content", sha256))));
    }
    if (!inside.isEmpty()) {
      fields.put("components", inside.stream().map(Part::component).toList());
    }
    return fields;
  }

  private static IOException unlisted(String what) {
    return new IOException(what + ": ships, but is not in libraries.txt of distribution/bom");
  }
}
