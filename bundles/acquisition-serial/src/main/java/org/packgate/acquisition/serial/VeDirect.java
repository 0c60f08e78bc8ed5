package org.packgate.acquisition.serial;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.packgate.api.sample.Sample;

/** Victron's VE.Direct in text mode, as BMV monitors and SmartShunts send it. */
final class VeDirect implements Talker {
  /** Captured blocks are under 300 bytes. */
  private static final int LONGEST_BLOCK = 2048;

  private static final String LAST_LABEL = "\r\nChecksum\t";
  private static final Pattern FIELD = Pattern.compile("([!-~]+)\t([ -~]*)");
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,9}");

  private final double currentScale;
  private final StringBuilder block = new StringBuilder();
  private boolean inHexMessage;

  VeDirect(double currentScale) {
    this.currentScale = currentScale;
  }

  @Override
  public void accept(int next, Audience audience) {
    int labelAt = block.length() - LAST_LABEL.length();
    if (labelAt >= 0 && block.indexOf(LAST_LABEL, labelAt) >= 0) {
      // The checksum is one raw byte, which may look like anything else.
      if ((block.chars().sum() + next) % 256 == 0 && block.indexOf("\r\n") == 0 && labelAt > 0) {
        decode(block.substring(2, labelAt), audience);
      } else {
        audience.damaged();
      }
      block.setLength(0);
    } else if (inHexMessage || next == ':') {
      inHexMessage = next != '\n';
    } else if (block.length() < LONGEST_BLOCK) {
      block.append((char) next);
    } else {
      audience.damaged();
      block.setLength(0);
    }
  }

  private void decode(String text, Audience audience) {
    Map<String, String> fields = new HashMap<>();
    for (String line : text.split("\r\n", -1)) {
      Matcher field = FIELD.matcher(line);
      // One damaged block in 256 passes the sum, so its shape is checked too.
      if (!field.matches() || fields.put(field.group(1), field.group(2)) != null) {
        audience.damaged();
        return;
      }
    }
    if (fields.containsKey("V") || fields.containsKey("I")) {
      audience.reading(
          Sample.at(0)
              .voltageVolts(number(fields, "V") / 1000)
              .currentAmps(currentScale * number(fields, "I") / 1000)
              .bmsSoc(number(fields, "SOC") / 1000)
              .temperatureCelsius(number(fields, "T"))
              .build());
    }
  }

  /** A monitor sends {@code ---} for what it does not know. */
  private static double number(Map<String, String> fields, String label) {
    String text = fields.getOrDefault(label, "");
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }
}
