package org.packgate.lib.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A fleet's fade curves, and how far intervals from them had to be widened to hold donors that were
 * left out.
 *
 * @param endSoh the threshold that the donors' lives end at
 * @param quietWidening for readings as quiet as the donors'
 * @param noisyWidening for readings with {@link #ROAD_NOISE} more
 */
public record Prior(
    double endSoh, List<FadeCurve> donors, double quietWidening, double noisyWidening) {
  public static final int MOST_DONORS = 2000;

  /** The scatter of capacity measured on the road, as a share of the rated one. */
  static final double ROAD_NOISE = 0.01;

  /** What intervals need where nothing says otherwise. Noise hides the model's own faults. */
  static final double USUAL_QUIET_WIDENING = 1.7;

  static final double USUAL_NOISY_WIDENING = 1;

  private static final double GAIN_SIGMA = 0.01;
  private static final double YOUNG_SHARE = 0.25;

  public Prior {
    donors = List.copyOf(donors);
  }

  /**
   * How much too high a pack's current sensor probably reads, as a factor. Its gain passes for
   * capacity, and one point of that is some 6 % of life. Where the donors all start alike, a young
   * pack that differs a little from them is likelier misread than different.
   */
  public double sensorGain(History history) {
    double young =
        YOUNG_SHARE
            * Statistics.median(donors.stream().mapToDouble(FadeCurve::lifeCycles).toArray());
    int[] early =
        IntStream.range(0, history.size()).filter(i -> history.cycle(i) <= young).toArray();
    if (early.length < Forecaster.LEAST_READINGS || donors.size() < 3) {
      return 1;
    }
    double[] starts =
        donors.stream()
            .mapToDouble(
                donor ->
                    Arrays.stream(early)
                        .mapToDouble(i -> donor.at(history.cycle(i) / donor.lifeCycles()))
                        .average()
                        .orElseThrow())
            .toArray();
    double usual = Statistics.median(starts);
    double spread =
        Statistics.MAD_TO_SIGMA
            * Statistics.median(
                Arrays.stream(starts).map(start -> Math.abs(start - usual)).toArray());
    double excess =
        Arrays.stream(early).mapToDouble(history::soh).average().orElseThrow() / usual - 1;
    double otherwise = spread * spread + history.noise() * history.noise() / early.length;
    return Math.abs(excess) > 2.5 * GAIN_SIGMA
        ? 1
        : 1 + excess * GAIN_SIGMA * GAIN_SIGMA / (GAIN_SIGMA * GAIN_SIGMA + otherwise);
  }

  /** From 1 for readings with no scatter to 0 for very noisy ones. */
  static double quietness(double noise) {
    return 1 / (1 + Math.pow(noise / (0.3 * ROAD_NOISE), 2));
  }

  static double widening(double quiet, double noisy, double noise) {
    return noisy + (quiet - noisy) * quietness(noise);
  }
}
