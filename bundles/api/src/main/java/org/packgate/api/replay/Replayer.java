package org.packgate.api.replay;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;

/** The core's service that runs the installed stages on the caller's thread, storing nothing. */
@ProviderType
public interface Replayer {
  /** The estimation methods that are installed. */
  List<String> methods();

  String defaultMethod();

  /**
   * Begins a run from fresh state. Runs share nothing, so several can go on at once.
   *
   * @param start the charge at the first sample, if it is known
   * @param warnings is told of each problem once
   */
  Run open(Pack pack, String method, @Nullable ChargeEstimate start, Consumer<String> warnings);

  /** One log's way through the stages. */
  @ProviderType
  interface Run extends AutoCloseable {
    /**
     * Passes one sample through, and returns it as it was placed in time.
     *
     * @throws IllegalStateException if a stage fails
     */
    Sample accept(Sample sample);

    <T extends Record> @Nullable T latest(Class<T> kind);

    @Override
    void close();
  }
}
