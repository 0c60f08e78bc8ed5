package org.packgate.api.pack;

import java.util.List;

/**
 * The share of the rated capacity that is out of reach in the cold (Wu, Lu, Zhu and Chan, eq. 6).
 *
 * @param lines from cold to warm, each starting where the last one ends
 */
public record ColdLoss(List<Line> lines) {
  /** The loss over one range of temperature. */
  public record Line(
      double fromCelsius, double toCelsius, double atZeroCelsius, double perCelsius) {
    public double at(double celsius) {
      return atZeroCelsius + perCelsius * Math.max(fromCelsius, Math.min(toCelsius, celsius));
    }
  }

  public ColdLoss {
    lines = List.copyOf(lines);
    if (lines.isEmpty()) {
      throw new IllegalArgumentException("a cold loss needs a line");
    }
  }

  /** Where two lines meet, the colder one holds. Past the fitted range the loss stays level. */
  public double at(double celsius) {
    int line = 0;
    while (line < lines.size() - 1 && celsius > lines.get(line).toCelsius()) {
      line++;
    }
    return Math.max(0, Math.min(1, lines.get(line).at(celsius)));
  }
}
