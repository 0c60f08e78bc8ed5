package org.packgate.lib.forecast;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.packgate.lib.json.Field;
import org.packgate.lib.json.JsonText;
import org.packgate.lib.text.TextFiles;

/** A prior as JSON. Health is in ten-thousandths, so that a donor takes about 400 bytes. */
public final class PriorFile {
  private static final String FORMAT = "packgate-life-prior";
  private static final int VERSION = 1;
  private static final int LIMIT_BYTES = 1 << 20;
  private static final double UNITS = 10_000;

  private PriorFile() {}

  public static Prior read(Path file) throws IOException {
    Field root = Field.parse(TextFiles.read(file, LIMIT_BYTES), file.toString(), FORMAT, VERSION);
    List<FadeCurve> donors = new ArrayList<>();
    for (Field donor : root.get("donors").items()) {
      double[] sohs =
          Arrays.stream(donor.get("soh_e4").numbers(0, 3 * UNITS))
              .map(units -> units / UNITS)
              .toArray();
      if (sohs.length < 2) {
        throw donor.get("soh_e4").wrong("needs at least two numbers");
      }
      donors.add(
          new FadeCurve(
              sohs, donor.get("life").number(1e-3, 1e9), donor.number("doubt", 0, 10, 0)));
    }
    if (donors.isEmpty() || donors.size() > Prior.MOST_DONORS) {
      throw root.get("donors").wrong("must have from 1 to " + Prior.MOST_DONORS + " entries");
    }
    return new Prior(
        root.get("end_soh").number(0.01, 1),
        donors,
        root.get("quiet_widening").number(1, 10),
        root.get("noisy_widening").number(1, 10));
  }

  public static String write(Prior prior) {
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("format", FORMAT);
    root.put("version", VERSION);
    root.put("end_soh", rounded(prior.endSoh(), UNITS));
    root.put("quiet_widening", rounded(prior.quietWidening(), 100));
    root.put("noisy_widening", rounded(prior.noisyWidening(), 100));
    root.put("donors", prior.donors().stream().map(PriorFile::donor).toList());
    return JsonText.of(root);
  }

  private static Map<String, Object> donor(FadeCurve curve) {
    Map<String, Object> donor = new LinkedHashMap<>();
    donor.put("life", rounded(curve.lifeCycles(), 1000));
    if (curve.lifeDoubt() > 0) {
      donor.put("doubt", Math.min(10, Math.max(0.01, rounded(curve.lifeDoubt(), 100))));
    }
    donor.put(
        "soh_e4",
        Arrays.stream(curve.sohs())
            .map(soh -> Math.max(0, Math.min(3 * UNITS, Math.rint(soh * UNITS))))
            .toArray());
    return donor;
  }

  private static double rounded(double value, double perUnit) {
    return Math.max(1, Math.rint(value * perUnit)) / perUnit;
  }
}
