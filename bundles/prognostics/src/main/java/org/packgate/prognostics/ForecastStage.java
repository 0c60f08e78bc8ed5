package org.packgate.prognostics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.CapacityReading;
import org.packgate.api.estimate.LifeForecast;
import org.packgate.api.sample.Sample;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.lib.durable.DurableFiles;
import org.packgate.lib.forecast.Forecaster;
import org.packgate.lib.forecast.Prior;
import org.packgate.lib.forecast.PriorFile;

/**
 * Keeps the capacity readings, and has another thread forecast from them as they come.
 *
 * <p>A forecast is published at a set sample after its reading, not when the thread happens to end,
 * so a run repeats exactly however fast it is played. At a vehicle's pace the thread is long done
 * by then.
 */
final class ForecastStage implements Stage {
  static final String NAME = "prognostics";
  static final int SAMPLES_TO_WAIT = 100;
  static final double SECONDS_TO_WAIT = 60;

  /** A forecast is renewed once the pack has aged by this share. */
  private static final double RENEW_SHARE = 0.01;

  /** Well short of what the core takes for a hang. After it, the next sample asks again. */
  private static final long PATIENCE_MILLIS = 2000;

  private record Outcome(LifeForecast forecast, @Nullable String exportProblem) {}

  private final StageContext context;
  private final Forecaster forecaster;
  private final boolean asPublished;
  private final Path export;
  private final Executor elsewhere;
  private final int settings;
  private final CapacityLog log = new CapacityLog();
  private int lastReading = -1;
  private double lastReadingSeconds = Double.NaN;
  private double forecastCycles;
  private int waitedSamples;
  private double waitedSeconds;
  private @Nullable LifeForecast forecast;
  private @Nullable FutureTask<Outcome> pending;

  ForecastStage(
      StageContext context,
      Forecaster forecaster,
      boolean asPublished,
      Path export,
      Executor elsewhere) {
    this.context = context;
    this.forecaster = forecaster;
    this.asPublished = asPublished;
    this.export = export;
    this.elsewhere = elsewhere;
    Prior prior = forecaster.prior();
    settings =
        Objects.hash(
            forecaster.endSoh(),
            prior == null ? "" : PriorFile.write(prior),
            forecaster.ratedCycles(),
            forecaster.particles(),
            forecaster.seed(),
            asPublished,
            context.pack().cell().capacityAmpHours());
    Optional<State> saved = context.saved(NAME);
    if (saved.isEmpty() || !restore(saved.get().read(1))) {
      waitedSamples = SAMPLES_TO_WAIT;
      waitedSeconds = SECONDS_TO_WAIT;
      forecast = null;
      begin();
    }
    show();
  }

  static void onOwnThread(Runnable task) {
    Thread thread = new Thread(task, "packgate-forecast");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void accept(Sample sample) {
    if (pending != null) {
      waitedSamples++;
      waitedSeconds += sample.intervalSeconds() + sample.gapSeconds();
      if (waitedSamples >= SAMPLES_TO_WAIT && waitedSeconds >= SECONDS_TO_WAIT) {
        collect(pending);
      }
    }
    CapacityReading reading = context.latest(CapacityReading.class);
    // A reading stands until the next, so one that comes during a forecast is taken after it.
    if (pending == null
        && reading != null
        && (reading.number() != lastReading || reading.elapsedSeconds() != lastReadingSeconds)) {
      lastReading = reading.number();
      lastReadingSeconds = reading.elapsedSeconds();
      int parallel = context.pack().parallel();
      log.add(
          reading.cycles(),
          reading.ampHours() / parallel,
          reading.sigmaAmpHours() / parallel,
          reading.elapsedSeconds() / 86_400);
      if (Math.abs(reading.cycles() - forecastCycles) >= RENEW_SHARE * forecastCycles) {
        forecastCycles = reading.cycles();
        waitedSamples = 0;
        waitedSeconds = 0;
        begin();
      }
      context.saveSoon();
    }
  }

  private void begin() {
    CapacityLog readings = log.copy();
    double rated = context.pack().cell().capacityAmpHours();
    FutureTask<Outcome> task =
        new FutureTask<>(() -> new Outcome(forecastFrom(readings, rated), export(readings)));
    pending = task;
    elsewhere.execute(task);
  }

  private LifeForecast forecastFrom(CapacityLog readings, double rated) {
    Prior prior = forecaster.prior();
    double gain = prior == null ? 1 : prior.sensorGain(readings.history(rated));
    return forecaster.forecast(
        readings.history(gain * rated), asPublished, readings.cyclesPerDay());
  }

  private @Nullable String export(CapacityLog readings) {
    try {
      if (!readings.isEmpty()) {
        DurableFiles.replace(export, readings.csv().getBytes(UTF_8));
      }
      return null;
    } catch (IOException e) {
      return "cannot export the capacity history: " + e.getMessage();
    }
  }

  private void collect(FutureTask<Outcome> task) {
    try {
      Outcome outcome = task.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      forecast = outcome.forecast();
      report("export", outcome.exportProblem());
      report("forecast", null);
    } catch (TimeoutException e) {
      return;
    } catch (ExecutionException e) {
      forecast = null;
      report("forecast", "the forecast of remaining life failed: " + e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return;
    }
    pending = null;
    show();
  }

  private void show() {
    if (forecast == null) {
      context.withdraw(LifeForecast.class);
    } else {
      context.publish(forecast);
    }
    report(
        "knee",
        forecast != null && forecast.knee()
            ? "the capacity has begun to fade much faster than before"
            : null);
  }

  private void report(String topic, @Nullable String problem) {
    if (problem == null) {
      context.clearWarning(topic);
    } else {
      context.warn(topic, problem);
    }
  }

  @Override
  public State save() {
    StateWriter out =
        new StateWriter()
            .putInt(lastReading)
            .putDouble(lastReadingSeconds)
            .putDouble(forecastCycles)
            .putInt(waitedSamples)
            .putDouble(waitedSeconds);
    log.save(out);
    SavedForecast.save(forecast, out);
    return out.putBoolean(pending != null).putInt(settings).toState(NAME, 1);
  }

  /** Returns whether the saved forecast was made with these settings. */
  private boolean restore(StateReader in) {
    lastReading = in.getInt();
    lastReadingSeconds = in.getDouble();
    forecastCycles = in.getDouble();
    waitedSamples = in.getInt();
    waitedSeconds = in.getDouble();
    log.restore(in);
    forecast = SavedForecast.restore(in);
    boolean wasPending = in.getBoolean();
    if (in.getInt() != settings) {
      return false;
    }
    if (wasPending) {
      begin();
    }
    return true;
  }

  /**
   * Waits for the thread, which would otherwise outlive its bundle and race a successor's export.
   */
  @Override
  public void close() {
    if (pending != null) {
      try {
        pending.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      } catch (ExecutionException | TimeoutException expected) {
        // The successor forecasts again from the saved readings.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
