package org.packgate.lib.profiles;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Table;
import org.packgate.lib.json.Field;

/** Reads a cell profile, and refuses one that contradicts itself. */
public final class ProfileReader {
  static final String FORMAT = "packgate-cell-profile";
  static final int VERSION = 1;

  private static final int MOST_RELAXATIONS = 8;
  private static final double MOST_VOLTS = 100;
  private static final double MOST_OHMS = 1000;

  /** A rested cell may lie this share outside the limits that apply under load. */
  private static final double VOLTAGE_SLACK = 0.15;

  /** A cell may hold somewhat more than its rated capacity. */
  private static final double SOC_SLACK = 0.5;

  private static final List<String> NAMES =
      List.of(
          "format",
          "version",
          "name",
          "chemistry",
          "source",
          "capacity_ah",
          "min_voltage_v",
          "max_voltage_v",
          "ocv_v",
          "resistance_ohm",
          "relaxation",
          "hysteresis_v");

  private ProfileReader() {}

  public static CellProfile read(String text, String file) throws IOException {
    Field root = Field.parse(text, file, FORMAT, VERSION);
    root.allowOnly(NAMES);
    double min = root.get("min_voltage_v").number(0, MOST_VOLTS);
    double max = root.get("max_voltage_v").number(0, MOST_VOLTS);
    if (max <= min) {
      throw root.get("max_voltage_v").wrong("must be above min_voltage_v");
    }
    return new CellProfile(
        root.get("name").text(),
        text(root, "chemistry"),
        text(root, "source"),
        root.get("capacity_ah").number(0.001, 10_000),
        min,
        max,
        ocv(root.get("ocv_v"), min, max),
        table(root.get("resistance_ohm"), 0, MOST_OHMS),
        relaxation(root),
        root.has("hysteresis_v")
            ? table(root.get("hysteresis_v"), 0, max - min)
            : Table.constant(0));
  }

  private static String text(Field root, String name) throws IOException {
    return root.has(name) ? root.get(name).text() : "";
  }

  private static Table ocv(Field field, double minVolts, double maxVolts) throws IOException {
    Table table =
        table(field, minVolts - VOLTAGE_SLACK * maxVolts, maxVolts + VOLTAGE_SLACK * maxVolts);
    double[] socs = table.socs();
    if (socs[0] > 0 || socs[socs.length - 1] < 1) {
      throw field.wrong("must cover soc from 0 to 1");
    }
    double[][] rows = table.values();
    for (int row = 0; row < rows.length; row++) {
      for (int i = 1; i < socs.length; i++) {
        if (rows[row][i] <= rows[row][i - 1]) {
          throw field
              .get("values")
              .items()
              .get(row)
              .wrong("must rise with soc, but does not at soc " + socs[i]);
        }
      }
    }
    return table;
  }

  private static List<CellProfile.Relaxation> relaxation(Field root) throws IOException {
    List<CellProfile.Relaxation> parts = new ArrayList<>();
    for (Field part : root.has("relaxation") ? root.get("relaxation").items() : List.<Field>of()) {
      if (parts.size() == MOST_RELAXATIONS) {
        throw part.wrong("is past the limit of " + MOST_RELAXATIONS + " parts");
      }
      parts.add(
          new CellProfile.Relaxation(
              part.get("seconds").number(0.01, 1e6),
              table(part.get("resistance_ohm"), 0, MOST_OHMS)));
    }
    return parts;
  }

  /** A table, or one number for all conditions. */
  private static Table table(Field field, double min, double max) throws IOException {
    if (field.isNumber()) {
      return Table.constant(field.number(min, max));
    }
    List<Field> rows = field.get("values").items();
    double[][] values = new double[rows.size()][];
    for (int row = 0; row < values.length; row++) {
      values[row] = rows.get(row).numbers(min, max);
    }
    try {
      return new Table(
          field.get("soc").numbers(-SOC_SLACK, 1 + SOC_SLACK),
          field.get("celsius").numbers(-80, 150),
          values);
    } catch (IllegalArgumentException e) {
      throw field.wrong("is not a table: " + e.getMessage());
    }
  }
}
