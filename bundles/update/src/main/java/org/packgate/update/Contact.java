package org.packgate.update;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.release.Report;
import org.packgate.lib.release.UpdateTopics;

/** Finds out whether the broker can be reached, and can reach us, after a swap. */
final class Contact {
  private @Nullable Link tried;
  private @Nullable CompletableFuture<Void> sent;
  private @Nullable CompletableFuture<byte[]> echo;

  /**
   * Returns whether the report was acknowledged on a connection that still stands.
   *
   * @param readBack whether it must also come back. A broker acknowledges even what its access
   *     rules drop, as they would under an id that they do not know.
   */
  @SuppressWarnings("ReferenceEquality")
  boolean isMade(@Nullable Link link, Report report, boolean readBack) {
    if (link == null || !link.isUp()) {
      return false;
    }
    if (link != tried || sent == null || sent.isCompletedExceptionally()) {
      close();
      tried = link;
      sent = link.publish(UpdateTopics.REPORT, report.write());
    }
    if (readBack && echo == null && Link.hasSucceeded(sent)) {
      echo = link.fetch(UpdateTopics.REPORT);
    }
    return Link.hasSucceeded(readBack ? echo : sent);
  }

  void close() {
    if (echo != null) {
      echo.cancel(false);
      echo = null;
    }
  }
}
