package org.packgate.bom;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Writes a CycloneDX bill of materials and the licence notices from the jars of an install tree.
 * Maven's dependency graph would not do: it has jars that do not ship, and lacks what bundles
 * carry.
 */
public final class Bom {
  private Bom() {}

  /** Takes the version, the tree, and a folder each for the archive's files and the vehicle's. */
  public static void main(String[] args) throws IOException {
    Path tree = Path.of(args[1]);
    List<Library> table = Library.all();
    Set<Part> all = new LinkedHashSet<>();
    Set<Part> vehicle = new LinkedHashSet<>();
    try (Stream<Path> files = Files.walk(tree)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
        Part part = Part.read(jar, table);
        all.add(part);
        if (!jar.startsWith(tree.resolve("lib/demo"))) {
          vehicle.add(part);
        }
      }
    }
    write(args[0], all, Path.of(args[2]));
    write(args[0], vehicle, Path.of(args[3]));
  }

  private static void write(String version, Set<Part> parts, Path folder) throws IOException {
    Map<String, Object> bom = new LinkedHashMap<>();
    bom.put("bomFormat", "CycloneDX");
    bom.put("specVersion", "1.5");
    bom.put("version", 1);
    bom.put(
        "metadata",
        Map.of(
            "component",
            new TreeMap<>(Map.of("type", "application", "name", "packgate", "version", version))));
    bom.put("components", parts.stream().map(Part::component).toList());
    Files.createDirectories(folder);
    Files.writeString(
        folder.resolve("bom.cdx.json"),
        JSON.std.with(JSON.Feature.PRETTY_PRINT_OUTPUT).asString(bom) + "\n");
    Files.writeString(folder.resolve("THIRD-PARTY.txt"), notices(parts));
  }

  private static String notices(Set<Part> parts) throws IOException {
    Set<String> lines = new TreeSet<>();
    Set<String> notices = new LinkedHashSet<>();
    parts.stream()
        .flatMap(part -> Stream.concat(Stream.of(part), part.inside().stream()))
        .filter(part -> !part.isOurs())
        .forEach(
            part -> {
              lines.add(
                  (part.name() + " " + part.version()).strip()
                      + "\n  "
                      + part.library().licence()
                      + "; copyright "
                      + part.library().holder());
              notices.add(part.notice());
            });
    notices.remove("");
    return "Packgate ships with these libraries.\n\n"
        + String.join("\n", lines)
        + "\n\n"
        + Library.resource("licences.txt")
        + "\n== Notices that the libraries carry\n\n"
        + String.join("--\n\n", notices);
  }
}
