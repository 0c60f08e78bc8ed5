package org.packgate.configuration;

import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Hears from the kernel when a {@code .cfg} file in a folder changes, so that polls can be rare.
 */
final class Notices implements AutoCloseable {
  private final Path folder;
  private final Runnable heard;
  private @Nullable WatchService service;

  Notices(Path folder, Runnable heard) {
    this.folder = folder;
    this.heard = heard;
  }

  /** Follows the folder that has the name now. Returns false if that cannot be done. */
  synchronized boolean listen() {
    try {
      if (service == null) {
        WatchService opened = folder.getFileSystem().newWatchService();
        service = opened;
        Thread thread = new Thread(() -> relay(opened), "packgate-notices");
        thread.setDaemon(true);
        thread.start();
      }
      folder.register(
          service,
          StandardWatchEventKinds.ENTRY_CREATE,
          StandardWatchEventKinds.ENTRY_DELETE,
          StandardWatchEventKinds.ENTRY_MODIFY);
      return true;
    } catch (IOException | ClosedWatchServiceException e) {
      return false;
    }
  }

  private void relay(WatchService opened) {
    try {
      while (true) {
        WatchKey key = opened.take();
        // A log that grows in the folder is no news.
        boolean news =
            key.pollEvents().stream()
                .anyMatch(
                    event ->
                        event.context() == null
                            || event
                                .context()
                                .toString()
                                .toLowerCase(Locale.ROOT)
                                .contains(ConfigFolder.SUFFIX));
        if (!key.reset() || news) {
          heard.run();
        }
      }
    } catch (InterruptedException | ClosedWatchServiceException expected) {
      // Closed.
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (service != null) {
      service.close();
    }
  }
}
