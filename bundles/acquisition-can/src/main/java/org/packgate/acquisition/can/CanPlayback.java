package org.packgate.acquisition.can;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Playback;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.lib.text.TextFiles;

/** Plays a recording. Its state is the time reached, which holds only for the same content. */
final class CanPlayback implements Playback {
  private static final System.Logger LOG = System.getLogger(CanPlayback.class.getName());
  private static final String FORMAT = "can-recording";
  private static final int VERSION = 1;

  private final Recording recording;
  private final double speed;
  private final long checksum;
  private double playedSeconds = Double.NEGATIVE_INFINITY;

  CanPlayback(Recording.Source source, double speed, StageContext context) throws IOException {
    this.speed = speed;
    try (CheckedInputStream in =
        new CheckedInputStream(TextFiles.open(source.file()), new CRC32())) {
      checksum =
          (in.transferTo(OutputStream.nullOutputStream()) << Integer.SIZE)
              ^ in.getChecksum().getValue();
    }
    StateReader saved = context.saved(FORMAT).map(state -> state.read(VERSION)).orElse(null);
    if (saved != null && saved.getLong() == checksum) {
      playedSeconds = saved.getDouble();
    }
    context.clearWarning(FORMAT);
    recording = new Recording(source, problem -> context.warn(FORMAT, problem));
  }

  @Override
  public @Nullable Sample next() throws IOException {
    Sample sample = recording.next();
    while (sample != null && sample.timeSeconds() <= playedSeconds) {
      sample = recording.next();
    }
    playedSeconds = sample == null ? playedSeconds : sample.timeSeconds();
    return sample;
  }

  @Override
  public double speed() {
    return speed;
  }

  @Override
  public State save() {
    return new StateWriter().putLong(checksum).putDouble(playedSeconds).toState(FORMAT, VERSION);
  }

  @Override
  public void close() {
    try {
      recording.close();
    } catch (IOException e) {
      LOG.log(System.Logger.Level.WARNING, "could not close the recording", e);
    }
  }
}
