package org.packgate.estimation.counting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.util.converter.Converters;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;
import org.packgate.api.pack.Table;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;
import org.packgate.api.state.State;

/** Runs one method as the core would. */
final class Bench implements StageContext {
  /** 10 Ah and 10 milliohms: 1 point of charge is 10 mV. */
  static final CellProfile STEEP = cell(new double[] {0, 1}, 3.2, 4.2);

  /** 20 mV from a tenth to nine tenths. */
  static final CellProfile FLAT = cell(new double[] {0, 0.1, 0.9, 1}, 3, 3.29, 3.31, 3.6);

  final Map<String, String> warnings = new HashMap<>();
  private final Map<Class<?>, Record> findings = new HashMap<>();
  private final Pack pack;
  private Optional<State> state = Optional.empty();
  private Stage stage;

  Bench(String method, Pack pack) {
    this.pack = pack;
    stage = provider(method).start(this);
  }

  Bench(String method, CellProfile cell) {
    this(method, new Pack("test", cell, 1, 1));
  }

  private static CellProfile cell(double[] socs, double... volts) {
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
        Table.constant(0),
        0.02,
        new CellProfile.ModelError(
            Table.constant(0.02), Table.constant(0.2), Table.constant(0.3), 0.7));
  }

  private static StageProvider provider(String method) {
    CountingConfig defaults =
        Converters.standardConverter().convert(Map.of()).to(CountingConfig.class);
    return Stream.of(new CountingProvider(defaults), new OcvResetProvider(defaults))
        .filter(provider -> provider.method().equals(method))
        .findFirst()
        .orElseThrow();
  }

  Bench given(Record finding) {
    publish(finding);
    return this;
  }

  void swapTo(String method) {
    state = Optional.of(stage.save());
    stage = provider(method).start(this);
  }

  ChargeEstimate accept(Sample sample) {
    stage.accept(sample);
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

  @Override
  public Pack pack() {
    return pack;
  }

  @Override
  public Optional<State> saved(String format) {
    return state.filter(saved -> saved.format().equals(format));
  }

  @Override
  public <T extends Record> @Nullable T latest(Class<T> kind) {
    return kind.cast(findings.get(kind));
  }

  @Override
  public void publish(Record finding) {
    findings.put(finding.getClass(), finding);
  }

  @Override
  public void withdraw(Class<? extends Record> kind) {
    findings.remove(kind);
  }

  @Override
  public void warn(String topic, String message) {
    warnings.put(topic, message);
  }

  @Override
  public void clearWarning(String topic) {
    warnings.remove(topic);
  }

  @Override
  public void saveSoon() {}
}
