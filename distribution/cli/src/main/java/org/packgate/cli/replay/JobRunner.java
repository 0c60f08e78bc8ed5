package org.packgate.cli.replay;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.pack.Pack;
import org.packgate.api.replay.Replayer;
import org.packgate.api.sample.Sample;
import org.packgate.cli.Packgate;
import org.packgate.lib.logs.LogReader;
import org.packgate.lib.logs.SocColumn;
import org.packgate.lib.logs.TableOptions;

/** Plays jobs, on any number of threads. */
final class JobRunner {
  private final Replayer replayer;
  private final Pack pack;
  private final @Nullable ChargeEstimate start;
  private final SensorFaults faults;
  private final TableOptions options;
  private final Set<String> told = ConcurrentHashMap.newKeySet();

  JobRunner(
      Replayer replayer,
      Pack pack,
      @Nullable ChargeEstimate start,
      SensorFaults faults,
      TableOptions options) {
    this.replayer = replayer;
    this.pack = pack;
    this.start = start;
    this.faults = faults;
    this.options = options;
  }

  /** Nothing if the job failed, which it has then said. One bad log stops no other. */
  Optional<Job.Outcome> run(Job job) {
    try (LogReader reader = LogReader.open(job.log(), options, this::warn);
        SocColumn truth =
            job.truth() == null
                ? null
                : SocColumn.open(
                    job.truth(),
                    null,
                    job.truth().equals(job.log()) ? options : options.forCompanion(),
                    this::warn);
        Replayer.Run run =
            replayer.open(pack, job.method(), start, warning -> warn(job.log() + ": " + warning));
        EstimatesFile estimates = new EstimatesFile(job.target())) {
      reader.conclusions().forEach(conclusion -> tell("note: " + conclusion));
      UnaryOperator<Sample> sensor = faults.sensor();
      Progress progress = new Progress(job.log().toString(), System::nanoTime, System.err::println);
      DoubleSupplier fraction = reader::progress;
      Score score = new Score();
      Traces traces = new Traces();
      long rows = 0;
      double seconds = 0;
      for (Sample read = reader.next(); read != null; read = reader.next()) {
        Sample sample = run.accept(sensor.apply(read));
        estimates.add(sample, run);
        double trueSoc = truth == null ? Double.NaN : Math.max(0, Math.min(1, truth.at(sample)));
        score.add(sample, run.latest(ChargeEstimate.class), trueSoc);
        if (job.plotted()) {
          traces.add(sample, run, trueSoc);
        }
        seconds = sample.elapsedSeconds();
        progress.reached(++rows, fraction);
      }
      estimates.finish();
      if (truth != null && score.isEmpty()) {
        warn(job.truth() + ": has no time in common with the estimates of " + job.log());
      }
      return Optional.of(
          new Job.Outcome(job, rows, seconds, run.latest(ChargeEstimate.class), score, traces));
    } catch (IOException e) {
      tell("packgate: " + Packgate.explain(e));
    } catch (IllegalStateException e) {
      tell("packgate: " + job.log() + ": " + e.getMessage());
    }
    return Optional.empty();
  }

  private void warn(String message) {
    tell("warning: " + message);
  }

  /** Every method meets the same bad rows. */
  private void tell(String line) {
    if (told.add(line)) {
      System.err.println(line);
    }
  }
}
