package org.packgate.acquisition.serial;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.packgate.api.sample.Sample;

/**
 * Lines of ADC counts: {@code $PG1,voltage,current,temperature[,terminal]*HH}, checked as in NMEA
 * 0183.
 */
final class AdcLines implements Talker {
  private static final int LONGEST_LINE = 80;
  private static final String COUNT = ",(\\d{1,8}(?:\\.\\d{1,6})?)?";
  private static final Pattern LINE =
      Pattern.compile("\\$(PG1" + COUNT.repeat(3) + "(?:" + COUNT + ")?)\\*(\\p{XDigit}{2})");

  private final FrontEnd frontEnd;
  private final double currentScale;
  private final StringBuilder line = new StringBuilder();

  AdcLines(FrontEnd frontEnd, double currentScale) {
    this.frontEnd = frontEnd;
    this.currentScale = currentScale;
  }

  @Override
  public void accept(int next, Audience audience) {
    boolean ends = next == '\r' || next == '\n';
    if ((ends || next == '$' || line.length() >= LONGEST_LINE) && !line.isEmpty()) {
      decode().ifPresentOrElse(audience::reading, audience::damaged);
      line.setLength(0);
    }
    if (!ends) {
      line.append((char) next);
    }
  }

  private Optional<Sample> decode() {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()
        || parts.group(1).chars().reduce(0, (a, b) -> a ^ b)
            != Integer.parseInt(parts.group(6), 16)) {
      return Optional.empty();
    }
    double[] counts =
        IntStream.of(2, 3, 4, 5)
            .mapToDouble(
                i -> parts.group(i) == null ? Double.NaN : Double.parseDouble(parts.group(i)))
            .toArray();
    if (Arrays.stream(counts).anyMatch(count -> count >= frontEnd.steps())) {
      return Optional.empty();
    }
    double amps =
        Double.isNaN(counts[3])
            ? frontEnd.amps(counts[1])
            : frontEnd.ampsBetween(counts[1], counts[3]);
    return Optional.of(
        Sample.at(0)
            .voltageVolts(frontEnd.volts(counts[0]))
            .currentAmps(currentScale * amps)
            .temperatureCelsius(frontEnd.celsius(counts[2]))
            .build());
  }
}
