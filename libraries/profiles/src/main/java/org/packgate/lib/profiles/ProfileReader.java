package org.packgate.lib.profiles;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.pack.Table;
import org.packgate.lib.json.Field;

/** Reads a cell profile, and refuses one that contradicts itself. */
public final class ProfileReader {
  static final String FORMAT = "packgate-cell-profile";
  static final int VERSION = 1;

  private static final int MOST_RELAXATIONS = 8;
  private static final double MOST_VOLTS = 100;
  private static final double MOST_OHMS = 1000;
  private static final double MOST_ERROR = 1000;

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
          "hysteresis_v",
          "hysteresis_soc",
          "rated_cycles",
          "rest_error_v",
          "load_error_fraction",
          "charge_error_fraction",
          "resistance_error_fraction",
          "counting");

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
        table(root, "hysteresis_v", max - min, 0),
        root.number("hysteresis_soc", 1e-4, 1, 0.02),
        error(root),
        root.has("counting")
            ? CountingReader.read(
                root.get("counting"), min - VOLTAGE_SLACK * max, max + VOLTAGE_SLACK * max)
            : CountingModel.DEFAULT,
        root.number("rated_cycles", 1, 1e6, Double.NaN));
  }

  /** The defaults suit a profile typed from a data sheet. */
  private static CellProfile.ModelError error(Field root) throws IOException {
    return new CellProfile.ModelError(
        table(root, "rest_error_v", MOST_VOLTS, 0.02),
        table(root, "load_error_fraction", MOST_ERROR, 0.2),
        table(root, "charge_error_fraction", MOST_ERROR, 0.3),
        root.number("resistance_error_fraction", 0.001, 10, 0.7));
  }

  /** An optional table that is never negative. */
  private static Table table(Field parent, String name, double max, double otherwise)
      throws IOException {
    return parent.has(name) ? table(parent.get(name), 0, max) : Table.constant(otherwise);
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
      part.allowOnly(List.of("seconds", "knee_a", "resistance_ohm", "depletion_per_a"));
      parts.add(
          new CellProfile.Relaxation(
              part.get("seconds").number(0.01, 1e6),
              part.number("knee_a", 1e-6, 1e6, Double.POSITIVE_INFINITY),
              table(part.get("resistance_ohm"), 0, MOST_OHMS),
              table(part, "depletion_per_a", 1000, 0)));
    }
    return parts;
  }

  /** A table, or one number for all conditions. */
  private static Table table(Field field, double min, double max) throws IOException {
    if (field.isNumber()) {
      return Table.constant(field.number(min, max));
    }
    double[][] values = rows(field, min, max);
    try {
      return new Table(
          field.get("soc").numbers(-SOC_SLACK, 1 + SOC_SLACK),
          field.get("celsius").numbers(-80, 150),
          values);
    } catch (IllegalArgumentException e) {
      throw field.wrong("is not a table: " + e.getMessage());
    }
  }

  static double[][] rows(Field field, double min, double max) throws IOException {
    List<Field> rows = field.get("values").items();
    double[][] values = new double[rows.size()][];
    for (int row = 0; row < values.length; row++) {
      values[row] = rows.get(row).numbers(min, max);
    }
    return values;
  }
}
