package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The records that {@code fleet watch} has printed, held against the vehicle's true life. */
final class Delivered {
  private static final String TOTAL = "AccumulatedConsumedEnergy";

  long records;
  long lastSeq;
  long missing;
  long stepsForward;
  long stepsBack;

  /** In sample time, between records with no hole between them. */
  long longestSilenceSeconds;

  long lastSeconds;
  double totalKilowattHours;
  double worstSocPoints;
  private double squaredSocPoints;
  private long withinInterval;
  private long lastUnixSeconds;

  /** Fails if a number or a sample comes twice or out of order, or a lifetime total falls. */
  Delivered(Path watched, VehicleLife life) throws IOException {
    try (BufferedReader lines = Files.newBufferedReader(watched)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Map<String, Object> record = JSON.std.mapFrom(line);
        follow(record, life);
        score(record, 100 * life.trueSoc(lastSeconds));
      }
    }
  }

  double rmsSocPoints() {
    return Math.sqrt(squaredSocPoints / records);
  }

  double shareWithinInterval() {
    return (double) withinInterval / records;
  }

  private void follow(Map<String, Object> record, VehicleLife life) {
    long seq = (long) Product.number(record, "seq");
    long unixSeconds = (long) Product.number(record, "time");
    long seconds = life.secondsAt(unixSeconds);
    assertThat(seq).as("seq of %s", record).isGreaterThan(lastSeq);
    assertThat(seconds).as("sample time of %s", record).isGreaterThan(lastSeconds);
    missing += seq - lastSeq - 1;
    if (seq == lastSeq + 1) {
      longestSilenceSeconds = Math.max(longestSilenceSeconds, seconds - lastSeconds);
    }
    long stepSeconds =
        records++ == 0 ? 0 : (unixSeconds - lastUnixSeconds) - (seconds - lastSeconds);
    stepsForward += stepSeconds > 0 ? 1 : 0;
    stepsBack += stepSeconds < 0 ? 1 : 0;
    if (record.containsKey(TOTAL)) {
      assertThat(Product.number(record, TOTAL))
          .as("total of %s", record)
          .isGreaterThanOrEqualTo(totalKilowattHours);
      totalKilowattHours = Product.number(record, TOTAL);
    }
    lastSeq = seq;
    lastSeconds = seconds;
    lastUnixSeconds = unixSeconds;
  }

  private void score(Map<String, Object> record, double truePercent) {
    assertThat(record).containsKey("StateOfCharge.Current");
    double points = Math.abs(Product.number(record, "StateOfCharge.Current") - truePercent);
    worstSocPoints = Math.max(worstSocPoints, points);
    squaredSocPoints += points * points;
    if (Product.number(record, "StateOfCharge.Low") <= truePercent
        && truePercent <= Product.number(record, "StateOfCharge.High")) {
      withinInterval++;
    }
  }
}
