package org.packgate.estimation.counting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.util.converter.Converters;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.estimate.OutOfReach;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.CountingModel;
import org.packgate.api.pack.Pack;
import org.packgate.api.pack.Table;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;
import org.packgate.lib.profiles.Profiles;
import org.packgate.lib.testing.Rig;

/** One method in a {@link Rig}, fed samples whose intervals the test states. */
final class Bench {
  /** 10 Ah and 10 milliohms: 1 point of charge is 10 mV. */
  static final CellProfile STEEP = cell(0, new double[] {0, 1}, 3.2, 4.2);

  /** 20 mV from a tenth to nine tenths. */
  static final CellProfile FLAT = cell(0, new double[] {0, 0.1, 0.9, 1}, 3, 3.29, 3.31, 3.6);

  private static final CountingConfig DEFAULTS =
      Converters.standardConverter().convert(Map.of()).to(CountingConfig.class);

  private final Rig rig;
  private Stage stage;
  private double elapsedSeconds;

  Bench(String method, Pack pack) {
    rig = new Rig(pack);
    stage = provider(method).start(rig.context(null));
  }

  Bench(String method, CellProfile cell) {
    this(method, new Pack("test", cell, 1, 1));
  }

  static CellProfile nimh() throws IOException {
    return Profiles.load("nimh-27ah", Path.of(""));
  }

  /** A made-up cell that loses nothing. */
  static CellProfile cell(double hysteresisVolts, double[] socs, double... volts) {
    return new CellProfile(
        "test",
        "test",
        "made up",
        10,
        volts[0],
        volts[volts.length - 1],
        new Table(socs, new double[] {25}, new double[][] {volts}),
        Table.constant(0.01),
        List.of(),
        Table.constant(hysteresisVolts),
        0.02,
        new CellProfile.ModelError(
            Table.constant(0.01), Table.constant(0.2), Table.constant(0.3), 0.7),
        new CountingModel(
            0, CountingModel.Factors.NONE, null, null, CountingModel.Piecewise.PUBLISHED),
        Double.NaN);
  }

  private static StageProvider provider(String method) {
    return Stream.of(
            new MethodProvider.OfCounting(DEFAULTS),
            new MethodProvider.OfAmpereHour(DEFAULTS),
            new MethodProvider.OfOcvReset(DEFAULTS),
            new MethodProvider.OfLattice(DEFAULTS),
            new MethodProvider.OfPiecewise(DEFAULTS))
        .filter(provider -> provider.method().equals(method))
        .findFirst()
        .orElseThrow();
  }

  Bench given(Record finding) {
    rig.publish(finding);
    return this;
  }

  void swapTo(String method) {
    StageContext context = rig.context(stage.save());
    context.withdraw(OutOfReach.class);
    context.withdraw(HealthEstimate.class);
    stage = provider(method).start(context);
  }

  void forgetCharge() {
    rig.context(null).withdraw(ChargeEstimate.class);
  }

  ChargeEstimate accept(Sample sample) {
    elapsedSeconds += sample.intervalSeconds() + sample.gapSeconds();
    stage.accept(sample.timed(sample.intervalSeconds(), sample.gapSeconds(), elapsedSeconds));
    return latest(ChargeEstimate.class);
  }

  ChargeEstimate run(int minutes, double volts, double amps, double celsius) {
    for (int i = 0; i < 6 * minutes; i++) {
      accept(sample(volts, amps, celsius).timed(10, 0, 0));
    }
    return latest(ChargeEstimate.class);
  }

  ChargeEstimate afterGap(double seconds, double volts, double amps) {
    return accept(sample(volts, amps, 25).timed(0, seconds, 0));
  }

  static Sample sample(double volts, double amps, double celsius) {
    return Sample.at(0).voltageVolts(volts).currentAmps(amps).temperatureCelsius(celsius).build();
  }

  double elapsedSeconds() {
    return elapsedSeconds;
  }

  double outOfReach() {
    return latest(OutOfReach.class).fraction();
  }

  <T extends Record> @Nullable T latest(Class<T> kind) {
    return rig.latest(kind);
  }
}
