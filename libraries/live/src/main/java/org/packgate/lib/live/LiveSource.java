package org.packgate.lib.live;

import java.io.IOException;
import org.packgate.api.source.Feed;

/** Reads a {@link Device} on its own thread, and opens it again with back-off whenever it fails. */
public final class LiveSource implements AutoCloseable {
  private static final long FIRST_PAUSE_MILLIS = 250;
  private static final long LONGEST_PAUSE_MILLIS = 30_000;
  private static final long CLOSE_MILLIS = 5000;

  /** A device that fails sooner than this has not really come back. */
  private static final int STEADY_PUMPS = 10;

  /** Waits between tries. */
  public interface Pause {
    void millis(long millis) throws InterruptedException;
  }

  private final Feed feed;
  private final Device.Opener opener;
  private final Pause pause;
  private final Thread thread = new Thread(this::run, "packgate-source");
  private volatile boolean closing;

  public LiveSource(Feed feed, Device.Opener opener) {
    this(feed, opener, Thread::sleep);
  }

  public LiveSource(Feed feed, Device.Opener opener, Pause pause) {
    this.feed = feed;
    this.opener = opener;
    this.pause = pause;
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns once the device is closed, so that a successor can open it. */
  @Override
  public void close() {
    closing = true;
    thread.interrupt();
    try {
      thread.join(CLOSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    feed.close();
  }

  private void run() {
    try {
      long wait = FIRST_PAUSE_MILLIS;
      while (!closing) {
        wait = readUntilItFails() >= STEADY_PUMPS ? FIRST_PAUSE_MILLIS : wait;
        if (!closing) {
          pause.millis(wait);
        }
        wait = Math.min(2 * wait, LONGEST_PAUSE_MILLIS);
      }
    } catch (InterruptedException expected) {
      // Closed.
    }
  }

  private long readUntilItFails() throws InterruptedException {
    long pumps = 0;
    try (Device device = opener.open()) {
      for (; !closing; pumps++) {
        device.pump(feed);
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      if (!closing) {
        feed.fail(e instanceof IOException ? String.valueOf(e.getMessage()) : e.toString());
      }
    }
    return pumps;
  }
}
