package org.packgate.benchmarks.gateway;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;
import org.packgate.api.state.State;

/** A bundle whose stage, behind the estimator, writes down when each new estimate reaches it. */
public final class OutputClock implements BundleActivator, StageProvider {
  /** In the data folder: readings of the machine's monotonic clock, eight bytes each. */
  static final String FILE = "output-nanos";

  private Path file = Path.of(FILE);

  @Override
  public void start(BundleContext context) {
    file = Path.of(context.getProperty("packgate.data"), FILE);
    context.registerService(StageProvider.class, this, null);
  }

  @Override
  public Stage start(StageContext context) {
    return new Notes(context, file);
  }

  @Override
  public void stop(BundleContext context) {}

  @Override
  public String name() {
    return "output-clock";
  }

  @Override
  public Phase phase() {
    return Phase.OUTPUT;
  }

  private static final class Notes implements Stage {
    private final StageContext context;
    private final Path file;
    private @Nullable ChargeEstimate last;

    Notes(StageContext context, Path file) {
      this.context = context;
      this.file = file;
    }

    @Override
    public void accept(Sample sample) {
      ChargeEstimate estimate = context.latest(ChargeEstimate.class);
      if (estimate != null && !estimate.equals(last)) {
        last = estimate;
        try {
          Files.write(
              file,
              ByteBuffer.allocate(Long.BYTES).putLong(System.nanoTime()).array(),
              StandardOpenOption.CREATE,
              StandardOpenOption.APPEND);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }

    @Override
    public State save() {
      return new State("output-clock", 1, new byte[0]);
    }
  }
}
