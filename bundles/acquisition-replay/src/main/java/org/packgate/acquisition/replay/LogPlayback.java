package org.packgate.acquisition.replay;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Playback;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.lib.logs.LogReader;
import org.packgate.lib.logs.TableOptions;
import org.packgate.lib.text.TextFiles;

/**
 * Plays a log. Its state is its place in it, which holds only for the same name, content and
 * options.
 */
final class LogPlayback implements Playback {
  private static final System.Logger LOG = System.getLogger(LogPlayback.class.getName());
  private static final String FORMAT = "replay";
  private static final int VERSION = 1;
  private static final String WARNING_TOPIC = "replay";

  private final StageContext context;
  private final double speed;
  private final String fingerprint;
  private final LogReader log;
  private long played;
  private boolean catchingUp;
  private boolean warned;

  LogPlayback(Path file, TableOptions options, double speed, StageContext context)
      throws IOException {
    this.context = context;
    this.speed = speed;
    fingerprint = fingerprint(file) + options.fingerprint();
    long place = context.saved(FORMAT).map(state -> placeIn(state.read(VERSION))).orElse(0L);
    catchingUp = place > 0;
    if (!catchingUp) {
      context.clearWarning(WARNING_TOPIC);
    }
    try {
      log = LogReader.open(file, options, this::report);
    } catch (IOException e) {
      throw new IOException(TableKeys.reworded(String.valueOf(e.getMessage())), e);
    }
    log.conclusions()
        .forEach(conclusion -> LOG.log(System.Logger.Level.INFO, TableKeys.reworded(conclusion)));
    try {
      while (played < place && log.next() != null) {
        played++;
      }
    } catch (IOException e) {
      log.close();
      throw e;
    }
    catchingUp = false;
  }

  private long placeIn(StateReader saved) {
    return saved.getString().equals(fingerprint) ? saved.getLong() : 0;
  }

  private static String fingerprint(Path file) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(TextFiles.open(file), new CRC32())) {
      long size = in.transferTo(OutputStream.nullOutputStream());
      return file.getFileName() + "/" + size + "/" + in.getChecksum().getValue();
    }
  }

  /**
   * The status shows the first problem and the log has the rest; rows already played are not told
   * twice.
   */
  private void report(String problem) {
    if (catchingUp) {
      return;
    }
    if (warned) {
      LOG.log(System.Logger.Level.WARNING, problem);
    } else {
      context.warn(WARNING_TOPIC, problem);
      warned = true;
    }
  }

  @Override
  public @Nullable Sample next() throws IOException {
    Sample sample = log.next();
    if (sample != null) {
      played++;
    }
    return sample;
  }

  @Override
  public double speed() {
    return speed;
  }

  @Override
  public State save() {
    return new StateWriter().putString(fingerprint).putLong(played).toState(FORMAT, VERSION);
  }

  @Override
  public void close() {
    try {
      log.close();
    } catch (IOException e) {
      LOG.log(System.Logger.Level.WARNING, "could not close the log", e);
    }
  }
}
