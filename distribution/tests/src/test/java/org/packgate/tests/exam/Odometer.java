package org.packgate.tests.exam;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/**
 * Counts samples, and shows the count as a warning. Version 2 stores it as a long, and reads both.
 */
public final class Odometer implements StageProvider {
  private final int version;

  public Odometer(Map<String, Object> properties) {
    version = Integer.parseInt((String) properties.get("version"));
  }

  @Override
  public String name() {
    return "odometer";
  }

  @Override
  public Phase phase() {
    return Phase.ESTIMATION;
  }

  @Override
  public Stage start(StageContext context) {
    Optional<State> saved = context.saved("odometer").filter(state -> state.version() <= version);
    return new Stage() {
      private long count =
          saved
              .map(
                  state ->
                      state.version() == 1
                          ? new StateReader(state.bytes()).getInt()
                          : new StateReader(state.bytes()).getLong())
              .orElse(0L);

      @Override
      public void accept(Sample sample) {
        context.warn("count", "version " + version + " counts " + ++count + ".");
      }

      @Override
      public State save() {
        return (version == 1
                ? new StateWriter().putInt((int) count)
                : new StateWriter().putLong(count))
            .toState("odometer", version);
      }
    };
  }

  static Path jar(Path folder, int version) throws IOException {
    Manifest manifest = new Manifest();
    Map.of(
            "Manifest-Version",
            "1.0",
            "Bundle-ManifestVersion",
            "2",
            "Bundle-SymbolicName",
            "com.example.odometer",
            "DynamicImport-Package",
            "org.packgate.api.*",
            "Service-Component",
            "odometer.xml")
        .forEach(manifest.getMainAttributes()::putValue);
    Path jar = Files.createTempFile(folder, "odometer", ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      for (Class<?> type : Odometer.class.getNestMembers()) {
        String entry = type.getName().replace('.', '/') + ".class";
        out.putNextEntry(new JarEntry(entry));
        try (InputStream in = Odometer.class.getResourceAsStream("/" + entry)) {
          in.transferTo(out);
        }
      }
      out.putNextEntry(new JarEntry("odometer.xml"));
      out.write(
          """
          <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="odometer" immediate="true" init="1">
            <implementation class="%s"/>
            <property name="version" value="%d"/>
            <service><provide interface="org.packgate.api.stage.StageProvider"/></service>
          </scr:component>
          """
              .formatted(Odometer.class.getName(), version)
              .getBytes(UTF_8));
    }
    return jar;
  }
}
