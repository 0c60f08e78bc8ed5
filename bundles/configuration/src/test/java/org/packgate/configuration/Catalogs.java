package org.packgate.configuration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.packgate.api.settings.SettingsCheck;

/** A pack, and a source that runs in several instances. */
final class Catalogs {
  static final Environment ENVIRONMENT =
      new Environment(Map.of("SECRET", "s3$cr\\et", "COUNT", "12")::get);

  private static final String METATYPE =
      """
      <m:MetaData xmlns:m="http://www.osgi.org/xmlns/metatype/v1.2.0">
        <OCD id="pack">
          <AD id="id" type="String"/>
          <AD id="series" type="Integer" default="1" min="1" max="1000"/>
          <AD id="capacity" type="Double" required="false" min="0.01"/>
          <AD id="cell" type="String" default=""/>
          <AD id="password" type="Password" default=""/>
          <AD id="fast" type="Boolean" default="false"/>
          <AD id="format" type="String" default="json"><Option value="json"/><Option value="compact"/></AD>
        </OCD>
        <OCD id="can">
          <AD id="signal." type="String" required="false"/>
          <AD id="ids" type="Integer" cardinality="100" required="false"/>
        </OCD>
        <Designate pid="packgate.pack"><Object ocdref="pack"/></Designate>
        <Designate factoryPid="packgate.acquisition.can"><Object ocdref="can"/></Designate>
      </m:MetaData>
      """;

  private Catalogs() {}

  static Catalog standard() {
    Metatypes metatypes = new Metatypes();
    try {
      metatypes.read(new ByteArrayInputStream(METATYPE.getBytes(UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, Schema> schemas = new HashMap<>();
    metatypes.take().forEach(schema -> schemas.put(schema.pid(), schema));
    SettingsCheck cellExists =
        proposal ->
            Files.exists(proposal.configFolder().resolve(proposal.get("cell")))
                ? Map.of()
                : Map.of("cell", "does not exist: " + proposal.get("cell"));
    return new Catalog(schemas, Map.of("packgate.pack", List.of(cellExists)), Set.of(), List.of());
  }
}
