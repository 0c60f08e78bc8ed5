package org.packgate.tests;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;

/** Good and bad bundles, made from a shipped jar. Each is a new file in {@code folder}. */
public final class Jars {
  private static final String COMPONENT = "OSGI-INF/faulty.xml";

  private Jars() {}

  /** The same code and version with another hash; each {@code mark} gives its own. */
  public static Path rebuilt(Path shipped, Path folder, String mark) throws IOException {
    return changed(shipped, folder, Map.of("Rebuilt", mark), Map.of());
  }

  /** It imports {@code com.example.absent}. */
  public static Path unresolvable(Path shipped, Path folder) throws IOException {
    return changed(shipped, folder, Map.of("Import-Package", "com.example.absent"), Map.of());
  }

  /** Takes the place of the shipped {@code estimation-fused}. */
  public static Path estimator(Path shipped, Path folder, FaultyStage.Fault fault)
      throws IOException {
    return faulty(shipped, folder, "estimation", "fused", fault);
  }

  /** Takes the place of the shipped {@code uplink-mqtt}. It starts well, and never connects. */
  public static Path silentUplink(Path shipped, Path folder) throws IOException {
    return faulty(shipped, folder, "uplink", "", FaultyStage.Fault.NONE);
  }

  /** With these manifest headers and these entries added or replaced. */
  public static Path changed(
      Path shipped, Path folder, Map<String, String> headers, Map<String, byte[]> entries)
      throws IOException {
    Path copy = Files.createTempFile(folder, "bundle", ".jar");
    try (JarInputStream in = new JarInputStream(Files.newInputStream(shipped))) {
      headers.forEach(in.getManifest().getMainAttributes()::putValue);
      try (JarOutputStream out =
          new JarOutputStream(Files.newOutputStream(copy), in.getManifest())) {
        for (JarEntry entry = in.getNextJarEntry(); entry != null; entry = in.getNextJarEntry()) {
          if (!entries.containsKey(entry.getName())) {
            JarEntry same = new JarEntry(entry.getName());
            same.setTime(entry.getTime());
            out.putNextEntry(same);
            in.transferTo(out);
          }
        }
        for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
          out.putNextEntry(new JarEntry(entry.getKey()));
          out.write(entry.getValue());
        }
      }
    }
    return copy;
  }

  private static Path faulty(
      Path shipped, Path folder, String name, String method, FaultyStage.Fault fault)
      throws IOException {
    Map<String, byte[]> entries = new HashMap<>();
    for (Class<?> type : FaultyStage.class.getNestMembers()) {
      String entry = type.getName().replace('.', '/') + ".class";
      try (InputStream in = Jars.class.getResourceAsStream("/" + entry)) {
        entries.put(entry, in.readAllBytes());
      }
    }
    entries.put(
        COMPONENT,
        """
        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="faulty" immediate="true" init="1">
          <implementation class="%s"/>
          <property name="name" value="%s"/>
          <property name="method" value="%s"/>
          <property name="fault" value="%s"/>
          <service><provide interface="org.packgate.api.stage.StageProvider"/></service>
        </scr:component>
        """
            .formatted(FaultyStage.class.getName(), name, method, fault)
            .getBytes(UTF_8));
    return changed(
        shipped,
        folder,
        Map.of("Service-Component", COMPONENT, "DynamicImport-Package", "org.packgate.api.*"),
        entries);
  }
}
