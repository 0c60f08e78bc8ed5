package org.packgate.cli.fleet;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** A way to print reports. */
interface Lines {
  /** Without a line break. Empty if the report has nothing to show. */
  String of(Report report) throws IOException;

  /** Telemetry is the record itself; all else has a {@code type}. */
  static String json(Report report) throws IOException {
    Map<String, Object> line = report.fields();
    if (report.kind() != Kind.TELEMETRY) {
      line = new LinkedHashMap<>();
      line.put("id", report.id());
      line.put("type", report.kind().topic);
      (report.kind() == Kind.STATE
              ? Map.<String, Object>of("record", report.fields())
              : report.fields())
          .forEach(line::putIfAbsent);
    }
    return Printable.of(JSON.std.asString(line));
  }
}
