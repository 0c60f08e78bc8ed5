package org.packgate.cli.replay;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.estimate.Outlook;
import org.packgate.api.estimate.ResistanceEstimate;
import org.packgate.api.replay.Replayer;
import org.packgate.api.sample.Sample;

/** One log's estimates. The file appears under its name only once it is whole. */
final class EstimatesFile implements Closeable {
  private static final List<String> COLUMNS =
      List.of(
          "time_s",
          "voltage_v",
          "current_a",
          "soc",
          "soc_low",
          "soc_high",
          "soh",
          "temperature_c",
          "soc_usable",
          "soc_available",
          "energy_wh",
          "time_to_empty_s",
          "time_to_full_s",
          "discharge_power_w",
          "charge_power_w",
          "resistance_growth");
  private static final Outlook NO_OUTLOOK =
      new Outlook(
          Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  private final Path file;
  private final Path draft;
  private final NumberCsv csv;

  EstimatesFile(Path file) throws IOException {
    this.file = file;
    draft = file.resolveSibling(file.getFileName() + ".draft");
    csv = new NumberCsv(Files.newOutputStream(draft), COLUMNS);
  }

  void add(Sample sample, Replayer.Run run) throws IOException {
    ChargeEstimate charge = run.latest(ChargeEstimate.class);
    HealthEstimate health = run.latest(HealthEstimate.class);
    csv.put(sample.timeSeconds(), 6);
    csv.put(sample.voltageVolts(), 6);
    csv.put(sample.currentAmps(), 6);
    csv.put(charge == null ? Double.NaN : charge.soc(), 6);
    csv.put(charge == null ? Double.NaN : charge.low(), 6);
    csv.put(charge == null ? Double.NaN : charge.high(), 6);
    csv.put(health == null ? Double.NaN : health.soh(), 5);
    csv.put(sample.temperatureCelsius(), 2);
    Outlook outlook = Objects.requireNonNullElse(run.latest(Outlook.class), NO_OUTLOOK);
    csv.put(outlook.socUsable(), 4);
    csv.put(outlook.socAvailable(), 4);
    csv.put(outlook.energyWattHours(), 2);
    csv.put(outlook.secondsToEmpty(), 0);
    csv.put(outlook.secondsToFull(), 0);
    csv.put(outlook.dischargeWatts(), 1);
    csv.put(outlook.chargeWatts(), 1);
    ResistanceEstimate resistance = run.latest(ResistanceEstimate.class);
    csv.put(resistance == null ? Double.NaN : resistance.growth(), 3);
    csv.endRow();
  }

  void finish() throws IOException {
    csv.close();
    Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
  }

  @Override
  public void close() throws IOException {
    if (Files.deleteIfExists(draft)) {
      csv.close();
    }
  }
}
