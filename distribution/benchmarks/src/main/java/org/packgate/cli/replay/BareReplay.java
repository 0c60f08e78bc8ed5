package org.packgate.cli.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.estimate.Outlook;
import org.packgate.api.pack.Pack;
import org.packgate.api.replay.Replayer;
import org.packgate.api.sample.Sample;
import org.packgate.lib.logs.TableOptions;
import org.packgate.lib.profiles.Profiles;

/**
 * The yardstick for {@code replay}: its own reader and writer, with no framework and no stages. It
 * is in this package to reach them.
 */
public final class BareReplay implements Replayer, Replayer.Run {
  private @Nullable ChargeEstimate charge;
  private @Nullable HealthEstimate health;
  private @Nullable Outlook outlook;

  private BareReplay() {}

  /** Takes the log and the file to write. */
  public static void main(String[] args) throws IOException {
    JobRunner runner =
        new JobRunner(
            new BareReplay(),
            new Pack("bare", Profiles.load("generic-nca", Path.of("")), 1, 1),
            null,
            new SensorFaults(),
            TableOptions.NONE);
    if (runner.run(new Job(Path.of(args[0]), null, "none", Path.of(args[1]), false)).isEmpty()) {
      throw new IOException("the log could not be played");
    }
  }

  @Override
  public List<String> methods() {
    return List.of(defaultMethod());
  }

  @Override
  public String defaultMethod() {
    return "none";
  }

  @Override
  public Run open(
      Pack pack, String method, @Nullable ChargeEstimate start, Consumer<String> warnings) {
    return this;
  }

  /** Fills the columns with figures that have about as many digits as estimates do. */
  @Override
  public Sample accept(Sample sample) {
    double share = sample.voltageVolts() / 7;
    charge = new ChargeEstimate(share, 0.9 * share, 1.1 * share);
    health = new HealthEstimate(share, 0.01, 1, "");
    outlook =
        new Outlook(share, share, 10 * share, 5000 * share, Double.NaN, 100 * share, 50 * share);
    return sample;
  }

  @Override
  public <T extends Record> @Nullable T latest(Class<T> kind) {
    return kind.cast(
        kind == ChargeEstimate.class
            ? charge
            : kind == HealthEstimate.class ? health : kind == Outlook.class ? outlook : null);
  }

  @Override
  public void close() {}
}
