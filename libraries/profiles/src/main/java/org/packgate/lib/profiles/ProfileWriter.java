package org.packgate.lib.profiles;

import java.util.LinkedHashMap;
import java.util.Map;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Table;
import org.packgate.lib.json.JsonText;

/** Writes a cell profile so that {@link ProfileReader} reads back the same numbers. */
public final class ProfileWriter {
  private ProfileWriter() {}

  public static String write(CellProfile cell) {
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("format", ProfileReader.FORMAT);
    root.put("version", ProfileReader.VERSION);
    root.put("name", cell.name());
    root.put("chemistry", cell.chemistry());
    root.put("source", cell.source());
    root.put("capacity_ah", cell.capacityAmpHours());
    root.put("min_voltage_v", cell.minVolts());
    root.put("max_voltage_v", cell.maxVolts());
    if (cell.ratedCycles() > 0) {
      root.put("rated_cycles", cell.ratedCycles());
    }
    root.put("ocv_v", table(cell.ocvVolts()));
    root.put("resistance_ohm", table(cell.resistanceOhms()));
    root.put("relaxation", cell.relaxation().stream().map(ProfileWriter::relaxation).toList());
    root.put("hysteresis_v", table(cell.hysteresisVolts()));
    root.put("hysteresis_soc", cell.hysteresisSoc());
    root.put("rest_error_v", table(cell.error().restVolts()));
    root.put("load_error_fraction", table(cell.error().loadFraction()));
    root.put("charge_error_fraction", table(cell.error().chargeFraction()));
    root.put("resistance_error_fraction", cell.error().resistanceFraction());
    root.put("counting", CountingWriter.fields(cell.counting()));
    return JsonText.of(root);
  }

  private static Map<String, Object> relaxation(CellProfile.Relaxation part) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("seconds", part.seconds());
    if (Double.isFinite(part.kneeAmps())) {
      fields.put("knee_a", part.kneeAmps());
    }
    fields.put("resistance_ohm", table(part.resistanceOhms()));
    fields.put("depletion_per_a", table(part.depletionPerAmp()));
    return fields;
  }

  private static Map<String, Object> table(Table table) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("soc", table.socs());
    fields.put("celsius", table.celsius());
    fields.put("values", table.values());
    return fields;
  }
}
